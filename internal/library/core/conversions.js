// ECMA-262 7.1 Type Conversion and 7.2 Testing and Comparison Operations.

// uses core/base.js: MaxArrayLength, MaxSafeInteger, SymbolToPrimitive
// uses core/errors.js: rangeError, typeError
// uses core/exotic.js: createStringWrapper
// uses core/objects.js: liveProxyTarget
// uses core/unknown.js: useUnknownObject

// 7.1.1. The hint is 'default', 'number' or 'string'.
function toPrimitive(value, hint) {
  if (!$isObject(value)) return value;
  let result;
  if ($isUnknown(value)) {
    result = useUnknownObject([]);
  } else {
    const convert = value[SymbolToPrimitive];
    if (convert === undefined || convert === null) return ordinaryToPrimitive(value, hint);
    if (typeof convert !== 'function') throw typeError('Symbol.toPrimitive is not a function');
    result = $call(convert, value, hint === undefined ? 'default' : hint);
  }
  if ($isObject(result)) throw typeError('the object cannot be converted to a primitive');
  return result;
}

// 7.1.1.1
function ordinaryToPrimitive(object, hint) {
  const first = hint === 'string' ? object.toString : object.valueOf;
  if (typeof first === 'function') {
    const result = $call(first, object);
    if (!$isObject(result)) return result;
  }
  const second = hint === 'string' ? object.valueOf : object.toString;
  if (typeof second === 'function') {
    const result = $call(second, object);
    if (!$isObject(result)) return result;
  }
  throw typeError('the object cannot be converted to a primitive');
}

// 7.1.5
function toIntegerOrInfinity(value) {
  const number = +value;
  if (!$isKnown(number)) return unknownToInteger(number);
  if ((number | 0) === number) return number | 0;
  if (number !== number) return 0;
  if (number === 1 / 0 || number === -1 / 0) return number;
  return number - (number % 1) + 0;
}

// Bitwise truncation is exact on small numbers, and keeps their range.
function unknownToInteger(number) {
  if (number > 2147483647) return number > MaxSafeInteger ? number : $anyInteger(2147483647, MaxSafeInteger);
  if (number < -2147483648) return number < -MaxSafeInteger ? number : $anyInteger(-MaxSafeInteger, -2147483648);
  return number | 0;
}

// 7.1.20
function toLength(value) {
  const integer = toIntegerOrInfinity(value);
  if (integer > 0) return integer < MaxSafeInteger ? integer : MaxSafeInteger;
  return 0;
}

// 7.1.22
function toIndex(value) {
  const integer = toIntegerOrInfinity(value);
  if (integer < 0 || integer > MaxSafeInteger) throw rangeError('the index is out of range');
  return integer;
}

// A position that counts from the end if it is negative, clamped to 0..length.
function toRelativeIndex(value, length) {
  const relative = toIntegerOrInfinity(value);
  if (relative >= 0) return relative < length ? relative : length;
  const index = length + relative;
  return index > 0 ? index : 0;
}

// The same for the end of a range, which is the length by default.
function toRelativeEnd(value, length) {
  return value === undefined ? length : toRelativeIndex(value, length);
}

// 7.1.18
function toObject(value) {
  if ($isObject(value)) return value;
  if (typeof value === 'string') return createStringWrapper(value, StringPrototype);
  if (value === undefined || value === null) throw typeError('null or undefined is used as an object');
  let wrapper;
  if (typeof value === 'number') {
    wrapper = $create(NumberPrototype);
    $setSlot(wrapper, 'numberData', value);
  } else if (typeof value === 'boolean') {
    wrapper = $create(BooleanPrototype);
    $setSlot(wrapper, 'booleanData', value);
  } else if (typeof value === 'symbol') {
    wrapper = $create(SymbolPrototype);
    $setSlot(wrapper, 'symbolData', value);
  } else {
    wrapper = $create(BigIntPrototype);
    $setSlot(wrapper, 'bigintData', value);
  }
  return wrapper;
}

// 7.1.19: a string or a symbol.
function toPropertyKey(value) {
  if (typeof value === 'string') return value;
  const key = $toKey(value);
  return typeof key === 'symbol' ? key : `${key}`;
}

// Like toPropertyKey, but a number stays one. The internal methods and the
// intrinsics take such keys.
function toLookupKey(value) {
  if (typeof value === 'string' || typeof value === 'number') return value;
  return toPropertyKey(value);
}

// The array index that a lookup key stands for, or -1.
function arrayIndexOfKey(key) {
  if (typeof key === 'symbol') return -1;
  const index = key >>> 0;
  if (typeof key === 'number' ? index !== key : `${index}` !== key) return -1;
  return index < MaxArrayLength ? index : -1;
}

// 7.2.1
function requireObjectCoercible(value) {
  if (value === undefined || value === null) throw typeError('null or undefined is used as an object');
  return value;
}

// 7.2.2
function isArray(value) {
  if ($isArray(value)) return true;
  if (!$isExotic(value)) return false;
  if ($isUnknown(value)) return $anyBoolean();
  return $hasSlot(value, 'proxyTarget') && isArray(liveProxyTarget(value));
}

// 7.2.11
function sameValueZero(a, b) {
  return a === b || (a !== a && b !== b);
}
