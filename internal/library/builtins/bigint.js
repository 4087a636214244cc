// BigInt objects (ECMA-262 §21.2).

// uses core/conversions.js: toIndex, toPrimitive
// uses core/define.js: defineConstructor, defineMethods, defineToStringTag
// uses core/errors.js: rangeError, syntaxError, typeError
// uses builtins/intl-options.js: consultLocale
// uses builtins/number.js: isIntegralNumber, nativeToRadix, toRadix
// uses builtins/string.js: rejectReceiver

const nativeIsBigInt = $leaf('boolean', (value) => {
  try {
    return typeof BigInt(value) === 'bigint';
  } catch {
    return false;
  }
});
const nativeToBigInt = $leaf('bigint', (value) => {
  try {
    return BigInt(value);
  } catch {
    return BigInt(0);
  }
});
// undefined if the result is too large.
const nativeWrapBigInt = $leaf('bigint|undefined', (bits, n, signed) => {
  try {
    return signed ? BigInt.asIntN(bits, n) : BigInt.asUintN(bits, n);
  } catch {
    return undefined;
  }
});

const MaxBigIntBits = 1073741824;

// 7.1.13
function toBigInt(value) {
  const primitive = toPrimitive(value, 'number');
  if (typeof primitive === 'bigint') return primitive;
  if (typeof primitive === 'boolean') return nativeToBigInt(primitive);
  if (typeof primitive !== 'string') throw typeError('the value cannot be converted to a BigInt');
  if (!nativeIsBigInt(primitive)) throw syntaxError('the text is not a BigInt');
  return nativeToBigInt(primitive);
}

function thisBigIntValue(value) {
  if (typeof value === 'bigint') return value;
  if ($hasSlot(value, 'bigintData')) return $getSlot(value, 'bigintData');
  rejectReceiver(value);
  return $anyBigInt();
}

function wrapBigInt(bits, n, signed) {
  const wrapped = nativeWrapBigInt(bits, n, signed);
  if (wrapped !== undefined) return wrapped;
  if (signed || bits <= MaxBigIntBits) $unreachable();
  throw rangeError('the BigInt is too large');
}

const BigIntConstructor = defineConstructor('BigInt', BigIntPrototype, function (value) {
  if (new.target !== undefined) throw typeError('BigInt is not a constructor');
  const primitive = toPrimitive(value, 'number');
  if (typeof primitive !== 'number') return toBigInt(primitive);
  if (!isIntegralNumber(primitive)) throw rangeError('the number is not an integer');
  return nativeToBigInt(primitive);
});

defineMethods('BigInt', BigIntConstructor, {
  asUintN(bits, value) {
    return wrapBigInt(toIndex(bits), toBigInt(value), false);
  },
  asIntN(bits, value) {
    return wrapBigInt(toIndex(bits), toBigInt(value), true);
  },
});

defineMethods('BigInt.prototype', BigIntPrototype, {
  toLocaleString(locales = undefined, options = undefined) {
    thisBigIntValue(this);
    consultLocale('NumberFormat', locales, options);
    return $anyString();
  },
  toString(radix = 10) {
    return nativeToRadix(thisBigIntValue(this), toRadix(radix));
  },
  valueOf() {
    return thisBigIntValue(this);
  },
});

defineToStringTag(BigIntPrototype, 'BigInt');
