// Intl.Locale. An instance has its canonical tag in the slot 'localeTag'.

// uses core/base.js: NodeMajor
// uses core/define.js: builtinNamed, defineMethods, defineToStringTag, linkConstructor
// uses core/errors.js: requireNew, typeError
// uses core/objects.js: getPrototypeFromConstructor
// uses core/unknown.js: callUnknownCode
// uses builtins/intl-options.js: readIntlOptions, requireLocaleTag
// uses builtins/string.js: rejectReceiver

const nativeLocaleText = $leaf('string', (tag, part) => {
  try {
    return `${part === 'all' ? new Intl.Locale(tag) : new Intl.Locale(tag)[part]}`;
  } catch {
    return '';
  }
});
const nativeLocalePart = $leaf('string|undefined', (tag, part) => {
  try {
    return new Intl.Locale(tag)[part];
  } catch {
    return undefined;
  }
});

function localeTagOf(receiver) {
  if ($hasSlot(receiver, 'localeTag')) return $getSlot(receiver, 'localeTag');
  rejectReceiver(receiver);
  return $anyString();
}

function createLocale(prototype, tag) {
  const locale = $create(prototype);
  $setSlot(locale, 'localeTag', tag);
  return locale;
}

// What a locale prefers, such as its calendars or its week.
function localeInfo(receiver) {
  localeTagOf(receiver);
  return callUnknownCode('the preferences of an Intl.Locale have no model', undefined, []);
}

function createLocaleClass() {
  const prototype = {};
  const constructor = linkConstructor('Locale', prototype, builtinNamed('Intl.Locale', function (tag, options = undefined) {
    requireNew(new.target);
    const own = getPrototypeFromConstructor(new.target, prototype);
    if (typeof tag !== 'string' && !$isObject(tag)) throw typeError('the locale is neither a string nor an object');
    const text = $hasSlot(tag, 'localeTag') ? $getSlot(tag, 'localeTag') : requireLocaleTag(`${tag}`);
    readIntlOptions('Locale', options);
    return createLocale(own, options === undefined ? nativeLocaleText(text, 'all') : $anyString());
  }));
  const derive = (receiver) => {
    localeTagOf(receiver);
    return createLocale(prototype, $anyString());
  };
  defineMethods('Intl.Locale.prototype', prototype, {
    toString() { return localeTagOf(this); },
    maximize() { return derive(this); },
    minimize() { return derive(this); },
    get language() { return nativeLocaleText(localeTagOf(this), 'language'); },
    get script() { return nativeLocalePart(localeTagOf(this), 'script'); },
    get region() { return nativeLocalePart(localeTagOf(this), 'region'); },
    get baseName() { return nativeLocaleText(localeTagOf(this), 'baseName'); },
    get calendar() { return nativeLocalePart(localeTagOf(this), 'calendar'); },
    get caseFirst() { return nativeLocalePart(localeTagOf(this), 'caseFirst'); },
    get collation() { return nativeLocalePart(localeTagOf(this), 'collation'); },
    get hourCycle() { return nativeLocalePart(localeTagOf(this), 'hourCycle'); },
    get numeric() { return nativeLocaleText(localeTagOf(this), 'numeric') === 'true'; },
    get numberingSystem() { return nativeLocalePart(localeTagOf(this), 'numberingSystem'); },
    get calendars() { return localeInfo(this); },
    get collations() { return localeInfo(this); },
    get hourCycles() { return localeInfo(this); },
    get numberingSystems() { return localeInfo(this); },
    get textInfo() { return localeInfo(this); },
    get timeZones() { return localeInfo(this); },
    get weekInfo() { return localeInfo(this); },
  });
  if (NodeMajor >= 24) {
    defineMethods('Intl.Locale.prototype', prototype, {
      get firstDayOfWeek() { return localeInfo(this); },
      getCalendars() { return localeInfo(this); },
      getCollations() { return localeInfo(this); },
      getHourCycles() { return localeInfo(this); },
      getNumberingSystems() { return localeInfo(this); },
      getTimeZones() { return localeInfo(this); },
      getTextInfo() { return localeInfo(this); },
      getWeekInfo() { return localeInfo(this); },
    });
  }
  defineToStringTag(prototype, 'Intl.Locale');
  return constructor;
}
