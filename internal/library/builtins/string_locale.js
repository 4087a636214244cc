// The methods of strings that depend on the locale, which is unknown.

// uses core/define.js: defineMethods
// uses builtins/intl-options.js: checkLocales, consultLocale
// uses builtins/string.js: coerceToString, nativeLowerCase, nativeNormalize, nativeUpperCase

// Only Turkish, Azeri, Lithuanian, Greek and Armenian have case rules of their own.
const nativeCaseVaries = $leaf('boolean', (s, upper) => (upper
  ? /[\u0300-\u03ffi\u0587\u1f00-\u1fff\u2126]/
  : /[\u0300-\u036fI\u00cc\u00cd\u0128\u0130]/).test(s));

function compareInLocale(a, b) {
  return nativeNormalize(a, 'NFD') === nativeNormalize(b, 'NFD') ? 0 : $anyInteger(-1, 1);
}

function toLocaleCase(receiver, locales, upper) {
  const s = coerceToString(receiver);
  checkLocales(locales);
  if (nativeCaseVaries(s, upper)) return $anyString();
  return upper ? nativeUpperCase(s) : nativeLowerCase(s);
}

defineMethods('String.prototype', StringPrototype, {
  localeCompare(that, locales = undefined, options = undefined) {
    const a = coerceToString(this);
    const b = `${that}`;
    consultLocale('Collator', locales, options);
    return compareInLocale(a, b);
  },
  toLocaleLowerCase(locales = undefined) {
    return toLocaleCase(this, locales, false);
  },
  toLocaleUpperCase(locales = undefined) {
    return toLocaleCase(this, locales, true);
  },
});
