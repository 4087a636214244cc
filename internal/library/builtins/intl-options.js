// The locales and options that Intl and the locale methods take. V8 says which are refused.

// uses core/base.js: Accessor, IterationDone
// uses core/conversions.js: toObject, toPrimitive
// uses core/define.js: elementAt
// uses core/elements.js: hasElement
// uses core/errors.js: rangeError, typeError
// uses core/objects.js: lengthOfArrayLike

// What nativeIntlVerdict gives, besides 0 for options that are accepted.
const IntlTypeError = 1;
const IntlRangeError = 2;
// The embedded V8, or its data, may be too old to tell: whether a value is valid, or also whether it goes with the others.
const IntlMaybeRangeError = 3;
const IntlMaybeEitherError = 4;

const nativeIsLocale = $leaf('boolean', (tag) => {
  try {
    return Intl.getCanonicalLocales(tag).length === 1;
  } catch {
    return false;
  }
});

// The options that a constructor or a method of Date reads.
const nativeOptionNames = $leaf('known', (kind) => {
  const digits = `minimumIntegerDigits minimumFractionDigits maximumFractionDigits minimumSignificantDigits
    maximumSignificantDigits roundingIncrement roundingMode roundingPriority trailingZeroDisplay`;
  const ofDates = `calendar numberingSystem hour12 hourCycle timeZone weekday era year month day dayPeriod hour minute second
    fractionalSecondDigits timeZoneName formatMatcher dateStyle timeStyle`;
  const names = {
    __proto__: null,
    Collator: 'usage collation numeric caseFirst sensitivity ignorePunctuation',
    DisplayNames: 'style type fallback languageDisplay',
    DurationFormat: `numberingSystem style fractionalDigits
      ${'years months weeks days hours minutes seconds milliseconds microseconds nanoseconds'.replace(/\w+/g, '$& $&Display')}`,
    ListFormat: 'type style',
    Locale: 'language script region calendar collation firstDayOfWeek hourCycle caseFirst numeric numberingSystem',
    NumberFormat: `numberingSystem style currency currencyDisplay currencySign unit unitDisplay notation ${digits} compactDisplay useGrouping signDisplay`,
    PluralRules: `type ${digits}`,
    RelativeTimeFormat: 'numberingSystem style numeric',
    Segmenter: 'granularity',
    supportedLocalesOf: '',
  };
  return `localeMatcher ${names[kind] ?? ofDates}`.trim().split(/\s+/);
});

// One member of the object that nativeIntlVerdict is given.
const nativeOptionText = $leaf('string', (name, value) => `${JSON.stringify([name, typeof value, `${value}`])},`);

const nativeIntlVerdict = $leaf('0..4', (kind, text) => {
  const revive = { string: String, number: Number, bigint: BigInt, boolean: (value) => value === 'true', object: () => null };
  const options = Object.fromEntries(JSON.parse(`[${text.slice(0, -1)}]`).map(([name, type, value]) => [name, revive[type](value)]));
  if (kind === 'DurationFormat') {
    // The embedded V8 may lack it. Its numeric styles are valid only in some combinations.
    const valid = /^(?:style (?:long|short|narrow|digital)|\w+Display (?:auto|always)|fractionalDigits \d|(?!fractional)\w+s (?:long|short|narrow))$/;
    const words = Object.entries(options).map(([name, value]) => `${name} ${value}`);
    return words.every((word) => valid.test(word)) && (options.style !== 'digital' || words.length === 1) ? 0 : 4;
  }
  const recent = {
    roundingMode: /^(?:ceil|floor|expand|trunc|half(?:Ceil|Floor|Expand|Trunc|Even))$/,
    roundingPriority: /^(?:auto|morePrecision|lessPrecision)$/,
    trailingZeroDisplay: /^(?:auto|stripIfInteger)$/,
    roundingIncrement: /^1$/,
    useGrouping: /^(?:min2|auto|always|true|false)$/,
    firstDayOfWeek: /^(?:mon|tue|wed|thu|fri|sat|sun|[0-7])$/,
  };
  let doubt = 0;
  for (const [name, valid] of Object.entries(recent)) {
    if (name in options && !valid.test(options[name])) doubt = 4;
    delete options[name];
  }
  if (typeof options.unit === 'string') options.unit = options.unit.replace(/\b(?:micro|nano)second\b/g, 'second');
  if (options.signDisplay === 'negative') delete options.signDisplay;
  if (options.minimumFractionDigits > 20 || options.maximumFractionDigits > 20) return 4;
  try {
    if ('timeZone' in options) new Intl.DateTimeFormat('en', { timeZone: options.timeZone });
    if (/^[-+−]/.test(options.timeZone)) doubt ||= 3;
  } catch {
    doubt ||= 3;
    delete options.timeZone;
  }
  try {
    if (kind === 'supportedLocalesOf') Intl.Collator[kind]('en', options);
    else if (kind.startsWith('to')) new Date(0)[kind]('en', options);
    else new Intl[kind]('en', options);
    return doubt;
  } catch (error) {
    if (doubt !== 0) return 4;
    return error.name === 'TypeError' ? 1 : 2;
  }
});

// For options whose reading runs the program's code. Versions of Node differ in how often and in what order they read them.
function readOptionsInAnyOrder(options, names) {
  while ($anyBoolean()) {
    const value = options[elementAt(names, $anyInteger(0, names.length - 1))];
    if ($isObject(value)) toPrimitive(value, $oneOf('string', 'number'));
  }
  raiseIntlVerdict(IntlMaybeEitherError);
  return unknownIntlOptions();
}

// The value of a property, or IterationDone if reading it may run code.
function quietProperty(object, key) {
  for (let link = object; link !== null; link = $getPrototype(link)) {
    if ($isExotic(link)) return IterationDone;
    const flags = $ownFlags(link, key);
    if (flags !== 0) return flags & Accessor ? IterationDone : $ownValue(link, key);
  }
  return undefined;
}

function requireLocaleTag(tag) {
  if (!nativeIsLocale(tag)) throw rangeError('the locale is not valid');
  return tag;
}

// CanonicalizeLocaleList, for its errors.
function checkLocales(locales) {
  if (locales === undefined || $hasSlot(locales, 'localeTag')) return;
  if (typeof locales === 'string') {
    requireLocaleTag(locales);
    return;
  }
  const list = toObject(locales);
  const length = lengthOfArrayLike(list);
  for (let i = 0; i < length; i++) {
    if (!hasElement(list, i, $isKnown(length))) continue;
    const tag = list[i];
    if (typeof tag !== 'string' && !$isObject(tag)) throw typeError('the locale is neither a string nor an object');
    if (!$hasSlot(tag, 'localeTag')) requireLocaleTag(`${tag}`);
  }
}

// Whether an option is only tested for truth.
function isIntlSwitch(kind, name) {
  return name === 'hour12' || name === 'ignorePunctuation' || (name === 'numeric' && kind !== 'RelativeTimeFormat');
}

// Gives a record of the options, each a primitive.
function readIntlOptions(kind, options) {
  const read = $create(null);
  if (options === undefined && kind !== 'DisplayNames') return read;
  if (options === null || (!$isObject(options) && (kind === 'DisplayNames' || kind === 'DurationFormat' || kind === 'ListFormat' || kind === 'Segmenter'))) {
    throw typeError('the options are not an object');
  }
  const names = nativeOptionNames(kind);
  let text = '';
  for (let i = 0; i < names.length; i++) {
    const name = elementAt(names, i);
    const value = quietProperty(toObject(options), name);
    if (value === IterationDone || $isObject(value)) return readOptionsInAnyOrder(toObject(options), names);
    if (value === undefined || isIntlSwitch(kind, name) || (name === 'useGrouping' && typeof value === 'boolean')) continue;
    if (typeof value === 'symbol') throw typeError('an option is a symbol');
    $init(read, name, value);
    text += nativeOptionText(name, value);
  }
  if (text !== '' || kind === 'DisplayNames') raiseIntlVerdict(nativeIntlVerdict(kind, text));
  return read;
}

function unknownIntlOptions() {
  const read = $create(null);
  while ($anyBoolean()) $init(read, $anyString(), $anyString());
  return read;
}

function raiseIntlVerdict(verdict) {
  if (verdict === IntlRangeError || (verdict >= IntlMaybeRangeError && $anyBoolean())) throw rangeError('the value of an option is not valid');
  if (verdict === IntlTypeError || (verdict === IntlMaybeEitherError && $anyBoolean())) throw typeError('an option is missing, or does not go with another');
}

// The last two arguments of a constructor or a locale method.
function consultLocale(kind, locales, options) {
  checkLocales(locales);
  return readIntlOptions(kind, options);
}
