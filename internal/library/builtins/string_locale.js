// The methods of strings that depend on the locale, which is unknown.

// uses core/define.js: defineMethods
// uses core/unknown.js: callUnknownCode
// uses builtins/string.js: coerceToString, nativeLowerCase, nativeNormalize, nativeUpperCase

const nativeIsLocale = $leaf('boolean', (tag) => {
  try {
    return Intl.getCanonicalLocales(tag).length === 1;
  } catch {
    return false;
  }
});

// Only Turkish, Azeri, Lithuanian, Greek and Armenian have case rules of their own.
const nativeCaseVaries = $leaf('boolean', (s, upper) => (upper
  ? /[\u0300-\u03ffi\u0587\u1f00-\u1fff\u2126]/
  : /[\u0300-\u036fI\u00cc\u00cd\u0128\u0130]/).test(s));

// The arguments of a locale method belong to Intl, which has no model.
function consultLocale(locales, options) {
  if (options === undefined && (locales === undefined || (typeof locales === 'string' && nativeIsLocale(locales)))) return;
  callUnknownCode('Intl', undefined, [locales, options]);
}

function toLocaleCase(receiver, locales, upper) {
  const s = coerceToString(receiver);
  consultLocale(locales, undefined);
  if (nativeCaseVaries(s, upper)) return $anyString();
  return upper ? nativeUpperCase(s) : nativeLowerCase(s);
}

defineMethods('String.prototype', StringPrototype, {
  localeCompare(that, locales = undefined, options = undefined) {
    const a = coerceToString(this);
    const b = `${that}`;
    consultLocale(locales, options);
    return nativeNormalize(a, 'NFD') === nativeNormalize(b, 'NFD') ? 0 : $anyInteger(-1, 1);
  },
  toLocaleLowerCase(locales = undefined) {
    return toLocaleCase(this, locales, false);
  },
  toLocaleUpperCase(locales = undefined) {
    return toLocaleCase(this, locales, true);
  },
});
