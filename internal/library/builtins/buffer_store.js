// The contents of a buffer. A store is { type, cells, length, maxLength, shared, detached }.
// While all of its views have one element type, cells holds their elements as
// they are; a view of a second type turns them into bytes for good. A missing
// cell is zero, so a new buffer costs the same whatever its size.

// uses core/define.js: elementAt
// uses core/errors.js: rangeError, typeError
// uses builtins/bigint.js: toBigInt
// uses builtins/math.js: nativeFround

const ByteType = 'Uint8Array';
// The maxLength of a store that cannot be resized.
const NotResizable = -1;
const MaxBufferSize = 140737488355328;

const nativeClampByte = $leaf('0..255', (x) => Uint8ClampedArray.of(Number(x))[0]);
const nativeWrapTo64 = $leaf('bigint', (n, signed) => (signed ? BigInt.asIntN(64, n) : BigInt.asUintN(64, n)));

// Byte index of a float or a 64-bit integer, from the least significant on.
const nativeWideByte = $leaf('0..255', (type, value, index) => {
  const view = (globalThis.scratchView ??= new DataView(new ArrayBuffer(8)));
  if (typeof value === 'bigint') view.setBigUint64(0, value, true);
  else if (type === 'Float32Array') view.setFloat32(0, value, true);
  else view.setFloat64(0, value, true);
  return view.getUint8(index & 7);
});
const nativeFloatOfWords = $leaf('number', (low, high, single) => {
  const view = (globalThis.scratchView ??= new DataView(new ArrayBuffer(8)));
  view.setInt32(0, low, true);
  view.setInt32(4, high, true);
  return single ? view.getFloat32(0, true) : view.getFloat64(0, true);
});
// The embedded V8 may lack floats of half precision. Ties go to the even one.
const nativeHalfBits = $leaf('0..65535', (x) => {
  const size = Math.abs(x);
  if (Number.isNaN(size)) return 0x7e00;
  const sign = x < 0 || Object.is(x, -0) ? 0x8000 : 0;
  if (size >= 65520) return sign | 0x7c00;
  let exponent = -14;
  while (size >= 2 ** (exponent + 1)) exponent++;
  const steps = size * 2 ** (10 - exponent);
  const rounded = steps % 2 === 0.5 ? Math.floor(steps) : Math.round(steps);
  return sign | ((exponent + 14) * 1024 + rounded);
});
const nativeHalfOfBits = $leaf('number', (bits) => {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const sign = bits & 0x8000 ? -1 : 1;
  if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25));
});
const nativeBigIntOfWords = $leaf('bigint', (low, high, signed) => (BigInt(signed ? high | 0 : high >>> 0) << BigInt(32)) | BigInt(low >>> 0));

function elementSize(type) {
  switch (type) {
    case 'Uint8Array': case 'Int8Array': case 'Uint8ClampedArray': return 1;
    case 'Uint16Array': case 'Int16Array': case 'Float16Array': return 2;
    case 'Uint32Array': case 'Int32Array': case 'Float32Array': return 4;
    default: return 8;
  }
}

function isBigIntType(type) {
  return type === 'BigInt64Array' || type === 'BigUint64Array';
}

function isFloatType(type) {
  return type === 'Float64Array' || type === 'Float32Array' || type === 'Float16Array';
}

// ToNumber or ToBigInt, whichever the type takes.
function toContent(type, value) {
  return isBigIntType(type) ? toBigInt(value) : +value;
}

// The element that results from storing value.
function toElement(type, value) {
  switch (type) {
    case 'Uint8Array': return +value & 255;
    case 'Int32Array': return +value | 0;
    case 'Float64Array': return +value;
    case 'Uint16Array': return +value & 65535;
    case 'Uint32Array': return +value >>> 0;
    case 'Int8Array': return (+value << 24) >> 24;
    case 'Int16Array': return (+value << 16) >> 16;
    case 'Float32Array': return nativeFround(+value);
    case 'Uint8ClampedArray': return nativeClampByte(+value);
    case 'Float16Array': return nativeHalfOfBits(nativeHalfBits(+value));
    default: return nativeWrapTo64(toBigInt(value), type === 'BigInt64Array');
  }
}

// A smaller size can only fail by running out of memory.
function requireAllocatable(length) {
  if (length > MaxBufferSize) throw rangeError('the buffer cannot be allocated');
}

function createStore(length, maxLength, shared) {
  requireAllocatable(length);
  requireAllocatable(maxLength);
  return { type: undefined, cells: $create(null), length, maxLength, shared, detached: false };
}

// DetachArrayBuffer
function detachStore(store) {
  store.cells = $create(null);
  store.length = 0;
  store.maxLength = store.maxLength < 0 ? NotResizable : 0;
  store.detached = true;
}

function requireAttached(store) {
  if (store.detached) throw typeError('the buffer is detached');
}

// Prepares the store for a view of type.
function admitType(store, type) {
  const current = store.type;
  if (current === undefined) {
    store.type = type;
  } else if (current !== type && current !== ByteType) {
    const cells = store.cells;
    const bytes = $create(null);
    const keys = $ownNames(cells);
    for (let i = 0; i < keys.length; i++) {
      const key = elementAt(keys, i);
      writeBytes(bytes, +key * elementSize(current), current, $ownValue(cells, key), true);
    }
    store.cells = bytes;
    store.type = ByteType;
  }
}

// Up to four bytes as an integer.
function readWord(bytes, offset, size, littleEndian) {
  let word = 0;
  for (let i = 0; i < size; i++) {
    const byte = bytes[littleEndian ? offset + size - 1 - i : offset + i];
    word = (word << 8) | (typeof byte === 'number' ? byte : 0);
  }
  return word;
}

// GetValueFromBuffer
function readBytes(bytes, offset, type, littleEndian) {
  const size = elementSize(type);
  if (size < 8) {
    const word = readWord(bytes, offset, size, littleEndian);
    if (type === 'Float16Array') return nativeHalfOfBits(word);
    return type === 'Float32Array' ? nativeFloatOfWords(word, 0, true) : toElement(type, word);
  }
  const low = readWord(bytes, littleEndian ? offset : offset + 4, 4, littleEndian);
  const high = readWord(bytes, littleEndian ? offset + 4 : offset, 4, littleEndian);
  return type === 'Float64Array' ? nativeFloatOfWords(low, high, false) : nativeBigIntOfWords(low, high, type === 'BigInt64Array');
}

// SetValueInBuffer
function writeBytes(bytes, offset, type, element, littleEndian) {
  if (type === 'Float16Array') {
    writeBytes(bytes, offset, 'Uint16Array', nativeHalfBits(element), littleEndian);
    return;
  }
  const size = elementSize(type);
  const wide = typeof element === 'bigint' || isFloatType(type);
  for (let i = 0; i < size; i++) {
    bytes[littleEndian ? offset + i : offset + size - 1 - i] = wide ? nativeWideByte(type, element, i) : (element >> (8 * i)) & 255;
  }
}

// CopyDataBlockBytes, to the start of another store.
function copyStore(source, start, target, count) {
  const size = source.type === undefined ? 1 : elementSize(source.type);
  if (source.type === undefined && target.type === undefined) return;
  if (start % size !== 0 || count % size !== 0 || target.type !== undefined) {
    admitType(source, ByteType);
    admitType(target, ByteType);
  }
  const type = source.type;
  const first = (start / elementSize(type)) >>> 0;
  const cellCount = count / elementSize(type);
  target.type = type;
  for (let i = 0; i < cellCount; i++) {
    const cell = source.cells[first + i];
    if (cell === undefined) $remove(target.cells, i);
    else $init(target.cells, i, cell);
  }
}

function resizeStore(store, length) {
  if (length < store.length && store.type !== undefined) {
    if (length % elementSize(store.type) !== 0) admitType(store, ByteType);
    const cells = store.cells;
    const keys = $ownNames(cells);
    for (let i = 0; i < keys.length; i++) {
      const key = elementAt(keys, i);
      if (+key * elementSize(store.type) >= length) $remove(cells, key);
    }
  }
  store.length = length;
}
