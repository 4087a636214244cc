// String objects (ECMA-262 §22.1). Leaves do the work on primitives; they clamp
// their own indices, so a method only converts its arguments, in the spec's order.

// uses core/base.js: Hidden, StringIteratorPrototype, SymbolIterator
// uses core/conversions.js: requireObjectCoercible, toIntegerOrInfinity, toLength, toObject
// uses core/define.js: defineConstructor, defineMethods, defineToStringTag, elementAt
// uses core/errors.js: incompatibleReceiver, rangeError, typeError
// uses core/exotic.js: createStringWrapper
// uses core/iteration.js: createIterResult
// uses core/objects.js: getPrototypeFromConstructor, lengthOfArrayLike
// uses builtins/number.js: isIntegralNumber
// uses builtins/regexp.js: isRegExp
// uses builtins/symbol.js: symbolDescriptiveString

const MaxStringLength = 536870888;

const nativeCodeUnit = $leaf('0..65535', (s, i) => s.charCodeAt(i) || 0);
const nativeCodePoint = $leaf('0..1114111', (s, i) => s.codePointAt(i) || 0);
const nativeCharAt = $leaf('char', (s, i) => s.charAt(i) || '\0');
const nativeFromCharCode = $leaf('char', (code) => String.fromCharCode(code));
const nativeFromCodePoint = $leaf('string', (code) => (code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code | 0) : ''));
const nativeIndexOf = $leaf('-1..536870888', (s, part, from) => s.indexOf(part, from));
const nativeLastIndexOf = $leaf('-1..536870888', (s, part, from) => s.lastIndexOf(part, from));
const nativeIncludes = $leaf('boolean', (s, part, from) => s.includes(part, from));
const nativeStartsWith = $leaf('boolean', (s, part, from) => s.startsWith(part, from));
const nativeEndsWith = $leaf('boolean', (s, part, end) => s.endsWith(part, end));
const nativeSlice = $leaf('text', (s, start, end) => s.slice(start, end));
const nativeSubstring = $leaf('text', (s, start, end) => s.substring(start, end));
const nativeSubstr = $leaf('text', (s, start, length) => s.substr(start, length));
const nativeLowerCase = $leaf('text', (s) => s.toLowerCase());
const nativeUpperCase = $leaf('text', (s) => s.toUpperCase());
const nativeTrim = $leaf('text', (s) => s.trim());
const nativeTrimStart = $leaf('text', (s) => s.trimStart());
const nativeTrimEnd = $leaf('text', (s) => s.trimEnd());
const nativeIsWellFormed = $leaf('boolean', (s) => !/\p{Surrogate}/u.test(s));
const nativeToWellFormed = $leaf('string', (s) => s.replace(/\p{Surrogate}/gu, '\ufffd'));
const nativeNormalize = $leaf('string', (s, form) => (/^NFK?[CD]$/.test(form) ? s.normalize(form) : s));
const nativeRepeat = $leaf('text', (s, count) => (count >= 0 && count * s.length <= 536870888 ? s.repeat(count) : ''));
const nativePad = $leaf('text', (s, length, fill, atStart) => {
  if (length > 536870888) return s;
  return atStart ? s.padStart(length, fill) : s.padEnd(length, fill);
});

function coerceToString(value) {
  return typeof value === 'string' ? value : `${requireObjectCoercible(value)}`;
}

function numberOrUndefined(value) {
  return value === undefined ? undefined : +value;
}

function thisStringValue(value) {
  if (typeof value === 'string') return value;
  if ($hasSlot(value, 'stringData')) return $getSlot(value, 'stringData');
  rejectReceiver(value);
  return $anyString();
}

// Throws because value lacks a slot. It may return if value is the unknown
// object, which can be of any class; the caller then gives any result of its type.
function rejectReceiver(value) {
  if (!$isUnknown(value) || $anyBoolean()) incompatibleReceiver(undefined, []);
}

function searchText(value) {
  if (typeof value === 'string') return value;
  if (isRegExp(value)) throw typeError('the text to search for is a regular expression');
  return `${value}`;
}

function padString(receiver, maxLength, fillString, atStart) {
  const s = coerceToString(receiver);
  const length = toLength(maxLength);
  if (length <= s.length) return s;
  const fill = fillString === undefined ? ' ' : `${fillString}`;
  if (length > MaxStringLength && fill !== '') throw rangeError('invalid string length');
  return nativePad(s, length, fill, atStart);
}

function stringFromCodePoint(value) {
  const code = +value;
  if (!(code >= 0 && code <= 0x10ffff && isIntegralNumber(code))) throw rangeError('invalid code point');
  return nativeFromCodePoint(code);
}

const StringConstructor = defineConstructor('String', StringPrototype, function (value) {
  if (new.target === undefined) {
    if (typeof value === 'symbol') return symbolDescriptiveString(value);
    return arguments.length === 0 ? '' : `${value}`;
  }
  const s = arguments.length === 0 ? '' : `${value}`;
  return createStringWrapper(s, getPrototypeFromConstructor(new.target, StringPrototype));
});

defineMethods('String', StringConstructor, {
  fromCharCode(code) {
    if (arguments.length === 1) return nativeFromCharCode(+code);
    let result = '';
    for (let i = 0; i < arguments.length; i++) result += nativeFromCharCode(+elementAt(arguments, i));
    return result;
  },
  fromCodePoint(code) {
    if (arguments.length === 1) return stringFromCodePoint(code);
    let result = '';
    for (let i = 0; i < arguments.length; i++) result += stringFromCodePoint(elementAt(arguments, i));
    return result;
  },
  raw(template) {
    const literals = toObject(toObject(template).raw);
    const count = lengthOfArrayLike(literals);
    let result = '';
    for (let i = 0; i < count; i++) {
      result += `${literals[i]}`;
      if (i + 1 < count && i + 1 < arguments.length) result += `${elementAt(arguments, i + 1)}`;
    }
    return result;
  },
});

$setSlot(StringPrototype, 'stringData', '');
$defineData(StringPrototype, 'length', 0, 0);

defineMethods('String.prototype', StringPrototype, {
  at(index) {
    const s = coerceToString(this);
    const relative = toIntegerOrInfinity(index);
    const i = relative < 0 ? s.length + relative : relative;
    return i >= 0 && i < s.length ? nativeCharAt(s, i) : undefined;
  },
  charAt(position) {
    const s = coerceToString(this);
    const i = +position || 0;
    return i > -1 && i < s.length ? nativeCharAt(s, i) : '';
  },
  charCodeAt(position) {
    const s = coerceToString(this);
    const i = +position || 0;
    return i > -1 && i < s.length ? nativeCodeUnit(s, i) : NaN;
  },
  codePointAt(position) {
    const s = coerceToString(this);
    const i = +position || 0;
    return i > -1 && i < s.length ? nativeCodePoint(s, i) : undefined;
  },
  concat(first) {
    let result = coerceToString(this);
    if (arguments.length === 1) return `${result}${first}`;
    for (let i = 0; i < arguments.length; i++) result += `${elementAt(arguments, i)}`;
    return result;
  },
  endsWith(search, end = undefined) {
    return nativeEndsWith(coerceToString(this), searchText(search), numberOrUndefined(end));
  },
  includes(search, position = 0) {
    const s = coerceToString(this);
    const part = searchText(search);
    if (!nativeIncludes(s, part, +position)) return false;
    $learn('includes', s, part);
    return true;
  },
  indexOf(search, position = 0) {
    const s = coerceToString(this);
    const part = `${search}`;
    const index = nativeIndexOf(s, part, +position);
    if (index < 0) return -1;
    $learn('includes', s, part);
    return index;
  },
  isWellFormed() {
    return nativeIsWellFormed(coerceToString(this));
  },
  lastIndexOf(search, position = NaN) {
    return nativeLastIndexOf(coerceToString(this), `${search}`, +position);
  },
  normalize(form = 'NFC') {
    const s = coerceToString(this);
    const name = `${form}`;
    if (name !== 'NFC' && name !== 'NFD' && name !== 'NFKC' && name !== 'NFKD') throw rangeError('invalid normalization form');
    return nativeNormalize(s, name);
  },
  padEnd(maxLength, fillString = undefined) {
    return padString(this, maxLength, fillString, false);
  },
  padStart(maxLength, fillString = undefined) {
    return padString(this, maxLength, fillString, true);
  },
  repeat(count) {
    const s = coerceToString(this);
    const n = toIntegerOrInfinity(count);
    if (n < 0 || n === Infinity) throw rangeError('invalid repeat count');
    // With an unknown factor, too long a result is only running out of string length.
    const least = $isKnown(s) && $isKnown(n) ? n * s.length : n;
    if (least > MaxStringLength && s !== '') throw rangeError('invalid string length');
    return n === 0 ? '' : nativeRepeat(s, n);
  },
  slice(start, end) {
    return nativeSlice(coerceToString(this), +start, numberOrUndefined(end));
  },
  substr(start, length) {
    return nativeSubstr(coerceToString(this), +start, numberOrUndefined(length));
  },
  substring(start, end) {
    return nativeSubstring(coerceToString(this), +start, numberOrUndefined(end));
  },
  startsWith(search, position = 0) {
    return nativeStartsWith(coerceToString(this), searchText(search), +position);
  },
  toString() {
    return thisStringValue(this);
  },
  toWellFormed() {
    return nativeToWellFormed(coerceToString(this));
  },
  trim() {
    return nativeTrim(coerceToString(this));
  },
  trimStart() {
    return nativeTrimStart(coerceToString(this));
  },
  trimEnd() {
    return nativeTrimEnd(coerceToString(this));
  },
  toLowerCase() {
    return nativeLowerCase(coerceToString(this));
  },
  toUpperCase() {
    return nativeUpperCase(coerceToString(this));
  },
  valueOf() {
    return thisStringValue(this);
  },
  [SymbolIterator]() {
    const iterator = $create(StringIteratorPrototype);
    $setSlot(iterator, 'iteratedString', coerceToString(this));
    $setSlot(iterator, 'stringPosition', 0);
    return iterator;
  },
});

$defineData(StringPrototype, 'trimLeft', StringPrototype.trimStart, Hidden);
$defineData(StringPrototype, 'trimRight', StringPrototype.trimEnd, Hidden);

// §22.1.5
defineMethods('StringIterator.prototype', StringIteratorPrototype, {
  next() {
    if (!$hasSlot(this, 'iteratedString')) return incompatibleReceiver(this, []);
    const s = $getSlot(this, 'iteratedString');
    const position = $getSlot(this, 'stringPosition');
    if (position >= s.length) return createIterResult(undefined, true);
    const unit = nativeCharAt(s, position);
    const character = nativeCodePoint(s, position) > 0xffff ? unit + nativeCharAt(s, position + 1) : unit;
    $setSlot(this, 'stringPosition', position + character.length);
    return createIterResult(character, false);
  },
});

defineToStringTag(StringIteratorPrototype, 'String Iterator');
