// Buffer. Modules that give out buffers take their helpers from here, so that the class is complete.

// uses core/base.js: Hidden, MaxSafeInteger, RangeErrorPrototype, SymbolToPrimitive
// uses core/conversions.js: isArray, toIntegerOrInfinity, toLength, toRelativeEnd, toRelativeIndex
// uses core/define.js: defineMethods, defineValue
// uses core/objects.js: inheritsFrom
// uses builtins/buffer_store.js: ByteType
// uses builtins/buffer_view.js: createView, viewLength, writeElement
// uses builtins/math.js: largerNumber, smallerNumber
// uses builtins/typedarray.js: TypedArrayConstructors, fillFromArrayLike, thisTypedView, viewElements, viewOf
// uses builtins/typedarray.js: viewOfBuffer, wrapView
// uses node/checks.js: needInteger, needNumber, needString
// uses node/leaves-text.js: hostCodeAt, hostDecode, hostEncode, hostFromCode, hostIndexOf, hostLastIndexOf, hostReplace
// uses node/leaves-text.js: hostSlice, hostTruncate
// uses node/names.js: completeClass
// uses node/support.js: ObjectValueOf, assignMembers, copyEnumerable, invalidType, invalidValue, nodeError, outOfRange

const bytes = require('internal/bytes');
require('internal/buffer_numbers');

const { MaxBufferLength, BufferPrototype, findEncoding, needEncoding, isView, isUint8Array, byteView } = bytes;
const { bytesBetween, bytesOf, storeBytes, scramble, allocate, bufferOfBytes, anyBuffer } = bytes;

function Buffer(value, encodingOrOffset, length) {
  return typeof value === 'number' ? alloc(value) : from(value, encodingOrOffset, length);
}
Buffer.prototype = BufferPrototype;
defineValue(BufferPrototype, 'constructor', Buffer, Hidden);
$setPrototype(Buffer, TypedArrayConstructors.Uint8Array);

function from(value, encodingOrOffset, length) {
  if (typeof value === 'string') {
    return bufferOfBytes(hostEncode(value, needEncoding(typeof encodingOrOffset === 'string' ? encodingOrOffset : undefined)));
  }
  if ($isUnknown(value) && $anyBoolean()) return anyBuffer();
  if (typeof value !== 'object' || value === null || $isUnknown(value)) throw invalidType('the argument cannot be made into a buffer');
  if ($hasSlot(value, 'bufferStore')) return overArrayBuffer(value, +encodingOrOffset || 0, length);
  const inner = value.valueOf === ObjectValueOf ? undefined : value.valueOf?.();
  if (inner !== value && inner !== null && (typeof inner === 'string' || typeof inner === 'object')) return from(inner, encodingOrOffset, length);
  if (value.length !== undefined || isView(value)) return fromArrayLike(value);
  if (value.type === 'Buffer' && isArray(value.data)) return fromArrayLike(value.data);
  const text = value[SymbolToPrimitive]?.('string');
  return from(typeof text === 'string' ? text : undefined, encodingOrOffset);
}

// A chunk of a stream as a Buffer. That of a view shares its bytes.
function toBuffer(chunk, encoding) {
  if (typeof chunk === 'string' || $isUnknown(chunk)) return from(chunk, encoding);
  return inheritsFrom(chunk, BufferPrototype) ? chunk : wrapView(byteView(chunk), BufferPrototype);
}

function overArrayBuffer(source, offset, length) {
  const room = $getSlot(source, 'bufferStore').length - offset;
  const count = length === undefined ? room : largerNumber(+length || 0, 0);
  if (room < 0 || count > room) throw nodeError(RangeErrorPrototype, 'ERR_BUFFER_OUT_OF_BOUNDS', 'the range is outside the buffer');
  return wrapView(viewOfBuffer(ByteType, source, offset, count), BufferPrototype);
}

function fromArrayLike(source) {
  const length = typeof source.length === 'number' ? toLength(source.length) : 0;
  const buffer = allocate(length);
  fillFromArrayLike(viewOf(buffer), 0, source, length);
  $setSlot(buffer, 'pooled', true);
  return buffer;
}

function needSize(size) {
  const number = needNumber(size);
  if (!(number >= 0 && number <= MaxBufferLength)) throw outOfRange('the size is out of range');
  return $isKnown(number) ? hostTruncate(number) + 0 : $anyInteger(0, MaxBufferLength);
}

function alloc(size, filler, encoding) {
  const buffer = allocate(needSize(size));
  if (filler !== undefined && filler !== 0) fill(viewOf(buffer), filler, 0, viewLength(viewOf(buffer)), encoding);
  return buffer;
}

function fill(view, filler, start, end, encoding) {
  let pattern;
  if (typeof filler === 'string') pattern = filler === '' ? '\0' : hostEncode(filler, needEncoding(encoding));
  else pattern = isView(filler) ? bytesOf(filler) : hostFromCode(filler & 255);
  const mayBeEmpty = isView(filler) || (typeof filler === 'string' && encoding !== undefined);
  if (mayBeEmpty && pattern === '' && start < end) throw invalidValue('there are no bytes to fill with');
  if (!$isKnown(pattern) || !$isKnown(start) || !$isKnown(end)) return scramble(view);
  for (let i = start; i < end; i++) writeElement(view, i, hostCodeAt(pattern, (i - start) % pattern.length));
  return undefined;
}

function needBytes(value) {
  if (!isUint8Array(value)) throw invalidType('the argument is not a Buffer or Uint8Array');
  return byteView(value);
}

// The bytes of a range whose ends are optional, and are checked.
function rangeOf(value, start, end) {
  const view = needBytes(value);
  const length = viewLength(view);
  return bytesBetween(view, start === undefined ? 0 : needInteger(start, 0, MaxBufferLength), end === undefined ? length : needInteger(end, 0, length));
}

function order(left, right) {
  return left < right ? -1 : left === right ? 0 : 1;
}

function clamp(value, fallback, length) {
  return value === undefined ? fallback : smallerNumber(largerNumber(toIntegerOrInfinity(value), 0), length);
}

function search(buffer, value, offset, encoding, forwards) {
  const haystack = bytesOf(buffer);
  const name = needEncoding(typeof offset === 'string' ? offset : encoding);
  let needle;
  if (typeof value === 'number') needle = hostFromCode(value & 255);
  else needle = typeof value === 'string' ? hostEncode(value, name) : rangeOf(value);
  let start = typeof offset === 'string' ? 0 / 0 : hostTruncate(+offset);
  if (name === 'utf16le' || !$isKnown(haystack)) return $anyInteger(-1, MaxBufferLength);
  if (start !== start) start = forwards ? 0 : haystack.length;
  if (start < 0) start += haystack.length;
  if (forwards) return hostIndexOf(haystack, needle, start);
  return start < 0 && needle !== '' ? -1 : hostLastIndexOf(haystack, needle, start);
}

// How many of the bytes fit in `room` without splitting a character.
function fittingCount(encoded, room, encoding) {
  if (!$isKnown(encoded) || !$isKnown(room)) return $anyInteger(0, MaxBufferLength);
  if (encoded.length <= room) return encoded.length;
  let count = encoding === 'utf16le' ? room - (room % 2) : room;
  while (encoding === 'utf8' && (hostCodeAt(encoded, count) & 192) === 128) count--;
  return count;
}

function share(buffer, start, end) {
  const view = byteView(buffer);
  const length = viewLength(view);
  const first = toRelativeIndex(start, length);
  const count = largerNumber(toRelativeEnd(end, length) - first, 0);
  return wrapView(createView(view.buffer, view.store, ByteType, view.byteOffset + first, count), BufferPrototype);
}

function swap(buffer, size) {
  const view = byteView(buffer);
  const length = viewLength(view);
  if (length % size !== 0) throw nodeError(RangeErrorPrototype, 'ERR_INVALID_BUFFER_SIZE', 'the length is not a multiple of the size');
  const before = bytesBetween(view, 0, length);
  for (let i = 0; i < length; i++) writeElement(view, i, hostCodeAt(before, i ^ (size - 1)));
  return buffer;
}

function poolView(buffer) {
  if ($hasSlot(buffer, 'pooled')) $assume('a small Buffer is assumed to have its own ArrayBuffer, and not a part of a pool');
  return byteView(buffer);
}

assignMembers('Buffer', Buffer, {
  poolSize: 8192,
  from,
  copyBytesFrom(source, offset = 0, length = undefined) {
    const size = thisTypedView(source).size;
    const start = needInteger(offset, 0, MaxSafeInteger) * size;
    return bufferOfBytes(hostSlice(bytesOf(source), start, length === undefined ? undefined : start + needInteger(length, 0, MaxSafeInteger) * size));
  },
  of: (...items) => fromArrayLike(items),
  alloc,
  allocUnsafe: (size) => anyBuffer(needSize(size)),
  allocUnsafeSlow: (size) => anyBuffer(needSize(size)),
  isBuffer: (value) => $isObject(value) && inheritsFrom(value, BufferPrototype),
  compare: (left, right) => order(rangeOf(left), rangeOf(right)),
  isEncoding: (name) => typeof name === 'string' && findEncoding(name) !== undefined,
  concat(list, total) {
    if (!isArray(list)) throw invalidType('the argument is not an array');
    const size = total === undefined || list.length === 0 ? undefined : needInteger(total, 0, MaxBufferLength);
    let joined = '';
    for (let i = 0; i < list.length; i++) joined += rangeOf(list[i]);
    if (size === undefined) return bufferOfBytes(joined);
    const buffer = allocate(size);
    storeBytes(viewOf(buffer), 0, joined, smallerNumber(joined.length, total));
    return buffer;
  },
  byteLength(value, name) {
    if (typeof value !== 'string') return viewLength(byteView(value));
    const encoding = (name && findEncoding(name)) || 'utf8';
    if (encoding === 'hex') return value.length >>> 1;
    if (encoding === 'base64' || encoding === 'base64url') return (hostReplace(value, '(?<=[^])==$|=$', '').length * 3) >>> 2;
    return hostEncode(value, encoding).length;
  },
});

assignMembers('Buffer.prototype', BufferPrototype, {
  copy(target, targetStart, sourceStart, sourceEnd) {
    const source = byteView(this);
    const destination = needBytes(target);
    if (targetStart < 0 || sourceStart < 0 || sourceEnd < 0 || sourceStart > viewLength(source)) throw outOfRange('the range is outside the buffer');
    const offset = clamp(targetStart, 0, viewLength(destination));
    const copied = bytesBetween(source, clamp(sourceStart, 0, viewLength(source)), clamp(sourceEnd, viewLength(source), viewLength(source)));
    const count = smallerNumber(copied.length, viewLength(destination) - offset);
    storeBytes(destination, offset, copied, count);
    return count;
  },
  toString(encoding, start, end) {
    const view = byteView(this);
    const length = viewLength(view);
    const part = bytesBetween(view, clamp(start, 0, length), clamp(end, length, length));
    return part === '' ? '' : hostDecode(part, encoding === undefined ? 'utf8' : needEncoding(`${encoding}` || 'none'));
  },
  equals(other) {
    return bytesOf(this) === rangeOf(other);
  },
  inspect: () => $anyString(),
  compare(target, targetStart, targetEnd, sourceStart, sourceEnd) {
    return order(rangeOf(this, sourceStart, sourceEnd), rangeOf(target, targetStart, targetEnd));
  },
  indexOf(value, offset, encoding) {
    return search(this, value, offset, encoding, true);
  },
  lastIndexOf(value, offset, encoding) {
    return search(this, value, offset, encoding, false);
  },
  includes(value, offset, encoding) {
    return search(this, value, offset, encoding, true) !== -1;
  },
  fill(filler, start, end, encoding) {
    const view = byteView(this);
    const length = viewLength(view);
    if (start === undefined || (typeof start === 'string' && typeof filler === 'string')) fill(view, filler, 0, length, start);
    else if (typeof end === 'string' && typeof filler === 'string') fill(view, filler, needInteger(start, 0, MaxBufferLength), length, end);
    else fill(view, filler, needInteger(start, 0, MaxBufferLength), end === undefined ? length : needInteger(end, 0, length), encoding);
    return this;
  },
  write(text, offset, limit, name) {
    const view = byteView(this);
    const length = viewLength(view);
    const start = offset === undefined || typeof offset === 'string' ? 0 : needInteger(offset, 0, length);
    const most = offset === undefined || limit === undefined || typeof limit === 'string' ? length : needInteger(limit, 0, length);
    const encoding = needEncoding(typeof offset === 'string' ? offset : typeof limit === 'string' ? limit : name);
    const encoded = hostEncode(needString(text), encoding);
    const count = fittingCount(encoded, smallerNumber(most, length - start), encoding);
    storeBytes(view, start, encoded, count);
    return count;
  },
  toJSON() {
    const view = byteView(this);
    return { type: 'Buffer', data: viewElements(view, 0, viewLength(view)) };
  },
  subarray(start, end) {
    return share(this, start, end);
  },
  slice(start, end) {
    return share(this, start, end);
  },
  swap16() {
    return swap(this, 2);
  },
  swap32() {
    return swap(this, 4);
  },
  swap64() {
    return swap(this, 8);
  },
});
$init(BufferPrototype, 'toLocaleString', BufferPrototype.toString);

defineMethods('Buffer.prototype', BufferPrototype, {
  get buffer() {
    return poolView(this).buffer;
  },
  get byteOffset() {
    return poolView(this).byteOffset;
  },
  get parent() {
    return $hasSlot(this, 'typedArrayName') ? poolView(this).buffer : undefined;
  },
  get offset() {
    return $hasSlot(this, 'typedArrayName') ? poolView(this).byteOffset : undefined;
  },
});

completeClass('globalThis.Buffer', Buffer);
assignMembers('Buffer', copyEnumerable(exports, bytes), { Buffer, fittingCount, toBuffer });
