// The constructors of Intl (ECMA-402). What they write depends on the locale and on the
// data of Node's release, so it is unknown text. Each instance has the slot 'intlService',
// which holds { kind, locales, options }.

// uses core/base.js: Accessor, MaxArrayLength, NodeMajor, Plain, Present
// uses core/define.js: append, builtinNamed, defineMethods, defineToStringTag, elementAt, linkConstructor, listIncludes
// uses core/errors.js: rangeError, requireNew, typeError
// uses core/iteration.js: forEachIterated, getIterator
// uses core/objects.js: createFromConstructor, inheritsFrom
// uses core/unknown.js: callUnknownCode
// uses builtins/intl-duration.js: createDurationFormatClass
// uses builtins/intl-locale.js: createLocaleClass
// uses builtins/intl-options.js: checkLocales, consultLocale, unknownIntlOptions
// uses builtins/intl-segmenter.js: createSegmenterClass
// uses builtins/number.js: isFiniteNumber, isNaNNumber
// uses builtins/string.js: nativeStartsWith, rejectReceiver
// uses builtins/string_locale.js: compareInLocale
// uses builtins/unmodelled.js: IntlObject

const IntlModel = { isInPlace: false };

// Until then the members of Intl are unknown code, so that only programs that use them
// pay for them. Lowered code calls this at the start of each text that has the word Intl.
function modelIntl() {
  if (IntlModel.isInPlace) return;
  IntlModel.isInPlace = true;
  const members = defineMethods('Intl', {}, {
    getCanonicalLocales(locales) {
      checkLocales(locales);
      if (locales === undefined) return [];
      return typeof locales === 'string' ? [$anyString()] : $anyArray($anyString(), 0, MaxArrayLength);
    },
    supportedValuesOf(key) {
      if (!listIncludes(['calendar', 'collation', 'currency', 'numberingSystem', 'timeZone', 'unit'], `${key}`)) throw rangeError('the key is not valid');
      return $anyArray($anyString(), 1, MaxArrayLength);
    },
  });
  members.Collator = createCollatorClass();
  members.DateTimeFormat = createDateTimeFormatClass();
  members.DisplayNames = createDisplayNamesClass();
  if (NodeMajor >= 24) members.DurationFormat = createDurationFormatClass();
  members.ListFormat = createListFormatClass();
  members.Locale = createLocaleClass();
  members.NumberFormat = createNumberFormatClass();
  members.PluralRules = createPluralRulesClass();
  members.RelativeTimeFormat = createRelativeTimeFormatClass();
  members.Segmenter = createSegmenterClass();
  const names = $ownNames(members);
  for (let i = 0; i < names.length; i++) {
    const name = elementAt(names, i);
    const flags = $ownFlags(IntlObject, name);
    if ((flags & (Present | Accessor)) === Present && $isUnknown($ownValue(IntlObject, name))) $defineData(IntlObject, name, members[name], flags & Plain);
  }
}

// resolved lists the members of resolvedOptions(): ? marks one that may be absent, # a number, and * a value of other types too.
function defineIntlService(kind, prototype, constructor, resolved) {
  linkConstructor(kind, prototype, constructor);
  defineMethods('Intl', constructor, {
    supportedLocalesOf(locales, options = undefined) {
      consultLocale('supportedLocalesOf', locales, options);
      return $anyArray($anyString(), 0, MaxArrayLength);
    },
  });
  defineMethods('Intl', prototype, {
    resolvedOptions() {
      return resolvedIntlOptions(intlServiceOf(this, kind), resolved);
    },
  });
  defineToStringTag(prototype, `Intl.${kind}`);
  return constructor;
}

function constructIntlService(kind, prototype, newTarget, locales, options) {
  const service = newTarget === undefined ? $create(prototype) : createFromConstructor(newTarget, prototype);
  const read = consultLocale(kind, locales, options);
  $setSlot(service, 'intlService', { kind, locales: typeof locales === 'string' ? locales : undefined, options: read, bound: undefined });
  return service;
}

// Called as functions on an heir of their prototype, the two oldest constructors set up that object instead.
function constructOrAdopt(kind, prototype, newTarget, receiver, locales, options) {
  if (newTarget === undefined && $isObject(receiver) && inheritsFrom(receiver, prototype)) {
    return callUnknownCode(`Intl.${kind} is called on an object of its own class, and is taken for unknown code`, receiver, [locales, options]);
  }
  return constructIntlService(kind, prototype, newTarget, locales, options);
}

function intlServiceOf(receiver, kind) {
  if (!$hasSlot(receiver, 'intlService')) {
    rejectReceiver(receiver);
    return { kind, locales: undefined, options: unknownIntlOptions(), bound: undefined };
  }
  const service = $getSlot(receiver, 'intlService');
  if (service.kind !== kind) rejectReceiver(undefined);
  return service;
}

// Three entries for each word: the name, whether it may be absent, and its type's mark.
const nativeResolvedNames = $leaf('known', (words) => words.split(/\s+/).flatMap((word) => [/\w+/.exec(word)[0], word.includes('?'), word.replace(/[\w?]/g, '')]));

function resolvedIntlOptions(service, words) {
  const resolved = {};
  const names = nativeResolvedNames(`locale ${words}`);
  for (let i = 0; i < names.length; i += 3) {
    const name = names[i];
    if (names[i + 1] && $anyBoolean()) continue;
    if (name === 'pluralCategories') $init(resolved, name, $anyArray(anyPluralCategory(service), 1, 6));
    else if (names[i + 2] === '#') $init(resolved, name, $anyInteger(0, 5000));
    else $init(resolved, name, names[i + 2] === '*' ? $oneOf($anyBoolean(), $anyString()) : $anyString());
  }
  // With a bad value in the variable TZ there is no time zone.
  if (service.kind === 'DateTimeFormat' && service.options.timeZone === undefined) resolved.timeZone = $oneOf(resolved.timeZone, undefined);
  return resolved;
}

// What formatToParts gives. Some parts have one more member, of the given name.
function anyParts(least, extra) {
  const parts = [];
  while (parts.length < least || $anyBoolean()) {
    const part = { type: $anyString(), value: $anyString() };
    if (extra === 'source' || (extra !== undefined && $anyBoolean())) $init(part, extra, $anyString());
    append(parts, part);
  }
  return parts;
}

function requireRangeEnds(start, end) {
  if (start === undefined || end === undefined) throw typeError('an end of the range is missing');
}

function createCollatorClass() {
  const prototype = {};
  const constructor = defineIntlService('Collator', prototype, builtinNamed('Intl.Collator', function (locales = undefined, options = undefined) {
    return constructIntlService('Collator', prototype, new.target, locales, options);
  }), 'usage sensitivity ignorePunctuation* collation numeric* caseFirst');
  defineMethods('Intl.Collator.prototype', prototype, {
    get compare() {
      return (intlServiceOf(this, 'Collator').bound ??= builtinNamed('Intl.Collator.prototype.compare', (a, b) => compareInLocale(`${a}`, `${b}`)));
    },
  });
  return constructor;
}

function requireFormattableTime(date) {
  if (date === undefined) return;
  const time = +date;
  if (time < -8.64e15 || time > 8.64e15 || isNaNNumber(time)) throw rangeError('the date is invalid');
}

function requireTimeRange(formatter, start, end) {
  intlServiceOf(formatter, 'DateTimeFormat');
  requireRangeEnds(start, end);
  const times = [+start, +end];
  requireFormattableTime(times[0]);
  requireFormattableTime(times[1]);
}

function createDateTimeFormatClass() {
  const prototype = {};
  const constructor = defineIntlService('DateTimeFormat', prototype, builtinNamed('Intl.DateTimeFormat', function (locales = undefined, options = undefined) {
    return constructOrAdopt('DateTimeFormat', prototype, new.target, this, locales, options);
  }), `calendar numberingSystem timeZone hourCycle? hour12?* weekday? era? year? month? day? dayPeriod? hour? minute? second?
    fractionalSecondDigits?# timeZoneName? dateStyle? timeStyle?`);
  defineMethods('Intl.DateTimeFormat.prototype', prototype, {
    formatToParts(date) {
      intlServiceOf(this, 'DateTimeFormat');
      requireFormattableTime(date);
      return anyParts(1, undefined);
    },
    get format() {
      return (intlServiceOf(this, 'DateTimeFormat').bound ??= builtinNamed('Intl.DateTimeFormat.prototype.format', (date) => {
        requireFormattableTime(date);
        return $anyString();
      }));
    },
    formatRange(start, end) {
      requireTimeRange(this, start, end);
      return $anyString();
    },
    formatRangeToParts(start, end) {
      requireTimeRange(this, start, end);
      return anyParts(1, 'source');
    },
  });
  return constructor;
}

function isNotANumeric(value) {
  const numeric = $toNumeric(value);
  return typeof numeric === 'number' && isNaNNumber(numeric);
}

function requireNumberRange(start, end) {
  requireRangeEnds(start, end);
  if (isNotANumeric(start) | isNotANumeric(end)) throw rangeError('an end of the range is not a number');
}

function resolvedDigits() {
  return 'minimumIntegerDigits# minimumFractionDigits?# maximumFractionDigits?# minimumSignificantDigits?# maximumSignificantDigits?#';
}

function createNumberFormatClass() {
  const prototype = {};
  const constructor = defineIntlService('NumberFormat', prototype, builtinNamed('Intl.NumberFormat', function (locales = undefined, options = undefined) {
    return constructOrAdopt('NumberFormat', prototype, new.target, this, locales, options);
  }), `numberingSystem style currency? currencyDisplay? currencySign? unit? unitDisplay? ${resolvedDigits()} useGrouping* notation
    compactDisplay? signDisplay roundingIncrement# roundingMode roundingPriority trailingZeroDisplay`);
  defineMethods('Intl.NumberFormat.prototype', prototype, {
    formatToParts(value) {
      intlServiceOf(this, 'NumberFormat');
      $toNumeric(value);
      return anyParts(1, undefined);
    },
    get format() {
      return (intlServiceOf(this, 'NumberFormat').bound ??= builtinNamed('Intl.NumberFormat.prototype.format', (value) => {
        $toNumeric(value);
        return $anyString();
      }));
    },
    formatRange(start, end) {
      intlServiceOf(this, 'NumberFormat');
      requireNumberRange(start, end);
      return $anyString();
    },
    formatRangeToParts(start, end) {
      intlServiceOf(this, 'NumberFormat');
      requireNumberRange(start, end);
      return anyParts(1, 'source');
    },
  });
  return constructor;
}

// Programs look the category up in a table, which for English has only some.
function anyPluralCategory(service) {
  const locales = service.locales;
  if (locales !== 'en' && (locales === undefined || !nativeStartsWith(locales, 'en-', 0))) return $oneOf('zero', 'one', 'two', 'few', 'many', 'other');
  return service.options.type === 'ordinal' ? $oneOf('one', 'two', 'few', 'other') : $oneOf('one', 'other');
}

function createPluralRulesClass() {
  const prototype = {};
  const constructor = defineIntlService('PluralRules', prototype, builtinNamed('Intl.PluralRules', function (locales = undefined, options = undefined) {
    requireNew(new.target);
    return constructIntlService('PluralRules', prototype, new.target, locales, options);
  }), `type ${resolvedDigits()} pluralCategories roundingIncrement?# roundingMode? roundingPriority? trailingZeroDisplay?`);
  defineMethods('Intl.PluralRules.prototype', prototype, {
    select(value) {
      const service = intlServiceOf(this, 'PluralRules');
      void +value;
      return anyPluralCategory(service);
    },
    selectRange(start, end) {
      const service = intlServiceOf(this, 'PluralRules');
      requireRangeEnds(start, end);
      requireNumberRange(+start, +end);
      return anyPluralCategory(service);
    },
  });
  return constructor;
}

const nativeIsTimeUnit = $leaf('boolean', (unit) => /^(?:year|quarter|month|week|day|hour|minute|second)s?$/.test(unit));

function requireRelativeTime(formatter, value, unit) {
  intlServiceOf(formatter, 'RelativeTimeFormat');
  const number = +value;
  if (!nativeIsTimeUnit(`${unit}`)) throw rangeError('the unit is not valid');
  if (!isFiniteNumber(number)) throw rangeError('the value is not finite');
}

function createRelativeTimeFormatClass() {
  const prototype = {};
  const constructor = defineIntlService('RelativeTimeFormat', prototype, builtinNamed('Intl.RelativeTimeFormat', function (locales = undefined, options = undefined) {
    requireNew(new.target);
    return constructIntlService('RelativeTimeFormat', prototype, new.target, locales, options);
  }), 'style numeric numberingSystem');
  defineMethods('Intl.RelativeTimeFormat.prototype', prototype, {
    format(value, unit) {
      requireRelativeTime(this, value, unit);
      return $anyString();
    },
    formatToParts(value, unit) {
      requireRelativeTime(this, value, unit);
      return anyParts(1, 'unit');
    },
  });
  return constructor;
}

// StringListFromIterable
function requireStrings(formatter, list) {
  intlServiceOf(formatter, 'ListFormat');
  if (list === undefined) return;
  forEachIterated(getIterator(list), (item) => {
    if (typeof item !== 'string') throw typeError('an item of the list is not a string');
  });
}

function createListFormatClass() {
  const prototype = {};
  const constructor = defineIntlService('ListFormat', prototype, builtinNamed('Intl.ListFormat', function (locales = undefined, options = undefined) {
    requireNew(new.target);
    return constructIntlService('ListFormat', prototype, new.target, locales, options);
  }), 'type style');
  defineMethods('Intl.ListFormat.prototype', prototype, {
    format(list) {
      requireStrings(this, list);
      return $anyString();
    },
    formatToParts(list) {
      requireStrings(this, list);
      return anyParts(0, undefined);
    },
  });
  return constructor;
}

const nativeHasDisplayName = $leaf('boolean', (type, code) => {
  // Versions of V8 differ on codes that are merely part of a valid tag.
  const shape = { region: /^(?:[a-z]{2}|\d{3})$/i, script: /^[a-z]{4}$/i, language: /^[a-z]{2,3}(?:-[a-z]{4})?(?:-(?:[a-z]{2}|\d{3}))?$/i }[type];
  try {
    return shape?.test(code) ?? new Intl.DisplayNames('en', { type }).of(code) !== null;
  } catch {
    return false;
  }
});

function createDisplayNamesClass() {
  const prototype = {};
  const constructor = defineIntlService('DisplayNames', prototype, builtinNamed('Intl.DisplayNames', function (locales, options) {
    requireNew(new.target);
    return constructIntlService('DisplayNames', prototype, new.target, locales, options);
  }), 'style type fallback languageDisplay?');
  defineMethods('Intl.DisplayNames.prototype', prototype, {
    of(code) {
      const options = intlServiceOf(this, 'DisplayNames').options;
      if (!nativeHasDisplayName(options.type, `${code}`) && $anyBoolean()) throw rangeError('the code is not valid');
      return options.fallback === 'none' ? $oneOf($anyString(), undefined) : $anyString();
    },
  });
  return constructor;
}
