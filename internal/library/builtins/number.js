// Number objects (ECMA-262 §21.1) and the global functions on numbers (§19.2).

// uses core/base.js: MaxSafeInteger
// uses core/conversions.js: toIntegerOrInfinity
// uses core/define.js: defineConstructor, defineGlobal, defineMethods
// uses core/errors.js: rangeError
// uses core/objects.js: createFromConstructor
// uses builtins/intl-options.js: consultLocale
// uses builtins/string.js: rejectReceiver

const nativeParseFloat = $leaf('number', (s) => parseFloat(s));
const nativeParseInt = $leaf('number', (s, radix) => parseInt(s, radix));
const nativeBigIntToNumber = $leaf('number', (n) => Number(n));
const nativeIsInteger = $leaf('boolean', (x) => Number.isInteger(x));
const nativeToRadix = $leaf('printable', (x, radix) => (radix >= 2 && radix <= 36 ? x.toString(radix) : ''));
const nativeFormatNumber = $leaf('printable', (x, method, digits) => {
  try {
    return x[method](digits);
  } catch {
    return '';
  }
});

function isNaNNumber(x) {
  return $sameValue(x, NaN);
}

function isFiniteNumber(x) {
  return x > -Infinity && x < Infinity;
}

// The remainder of an unknown integer is known to be zero, which a leaf would not see.
function isIntegralNumber(x) {
  return isFiniteNumber(x) && (x % 1 === 0 || nativeIsInteger(x));
}

function thisNumberValue(value) {
  if (typeof value === 'number') return value;
  if ($hasSlot(value, 'numberData')) return $getSlot(value, 'numberData');
  rejectReceiver(value);
  return $anyNumber();
}

function toRadix(value) {
  const radix = toIntegerOrInfinity(value);
  if (radix < 2 || radix > 36) throw rangeError('the radix is out of range');
  return radix;
}

function requireDigits(digits, least) {
  if (digits < least || digits > 100) throw rangeError('the number of digits is out of range');
  return digits;
}

const NumberConstructor = defineConstructor('Number', NumberPrototype, function (value) {
  let number = arguments.length === 0 ? 0 : $toNumeric(value);
  if (typeof number === 'bigint') number = nativeBigIntToNumber(number);
  if (new.target === undefined) return number;
  const wrapper = createFromConstructor(new.target, NumberPrototype);
  $setSlot(wrapper, 'numberData', number);
  return wrapper;
});

defineMethods('Number', NumberConstructor, {
  isFinite(value) {
    return typeof value === 'number' && isFiniteNumber(value);
  },
  isInteger(value) {
    return typeof value === 'number' && isIntegralNumber(value);
  },
  isNaN(value) {
    return isNaNNumber(value);
  },
  isSafeInteger(value) {
    return typeof value === 'number' && value >= -MaxSafeInteger && value <= MaxSafeInteger && isIntegralNumber(value);
  },
  parseFloat(string) {
    return nativeParseFloat(`${string}`);
  },
  parseInt(string, radix) {
    return nativeParseInt(`${string}`, +radix);
  },
});

$defineData(NumberConstructor, 'MAX_VALUE', 1.7976931348623157e308, 0);
$defineData(NumberConstructor, 'MIN_VALUE', 5e-324, 0);
$defineData(NumberConstructor, 'NaN', NaN, 0);
$defineData(NumberConstructor, 'NEGATIVE_INFINITY', -Infinity, 0);
$defineData(NumberConstructor, 'POSITIVE_INFINITY', Infinity, 0);
$defineData(NumberConstructor, 'MAX_SAFE_INTEGER', MaxSafeInteger, 0);
$defineData(NumberConstructor, 'MIN_SAFE_INTEGER', -MaxSafeInteger, 0);
$defineData(NumberConstructor, 'EPSILON', 2.220446049250313e-16, 0);
$setSlot(NumberPrototype, 'numberData', 0);

defineMethods('Number.prototype', NumberPrototype, {
  toExponential(fractionDigits) {
    const x = thisNumberValue(this);
    const digits = toIntegerOrInfinity(fractionDigits);
    if (!isFiniteNumber(x)) return `${x}`;
    return nativeFormatNumber(x, 'toExponential', fractionDigits === undefined ? undefined : requireDigits(digits, 0));
  },
  toFixed(fractionDigits) {
    return nativeFormatNumber(thisNumberValue(this), 'toFixed', requireDigits(toIntegerOrInfinity(fractionDigits), 0));
  },
  toPrecision(precision) {
    const x = thisNumberValue(this);
    if (precision === undefined) return `${x}`;
    const digits = toIntegerOrInfinity(precision);
    return isFiniteNumber(x) ? nativeFormatNumber(x, 'toPrecision', requireDigits(digits, 1)) : `${x}`;
  },
  toString(radix) {
    const x = thisNumberValue(this);
    return radix === undefined ? `${x}` : nativeToRadix(x, toRadix(radix));
  },
  valueOf() {
    return thisNumberValue(this);
  },
  toLocaleString(locales = undefined, options = undefined) {
    thisNumberValue(this);
    consultLocale('NumberFormat', locales, options);
    return $anyString();
  },
});

defineGlobal('parseFloat', NumberConstructor.parseFloat);
defineGlobal('parseInt', NumberConstructor.parseInt);

defineMethods('', GlobalObject, {
  isFinite(value) {
    return isFiniteNumber(+value);
  },
  isNaN(value) {
    return isNaNNumber(+value);
  },
});
