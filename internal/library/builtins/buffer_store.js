// The contents of a buffer. A store is { type, cells, length, maxLength, shared }.
// While all of its views have one element type, cells holds their elements as
// they are; a view of a second type turns them into bytes for good. A missing
// cell is zero, so a new buffer costs the same whatever its size.

// uses core/define.js: elementAt
// uses core/errors.js: rangeError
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
const nativeBigIntOfWords = $leaf('bigint', (low, high, signed) => (BigInt(signed ? high | 0 : high >>> 0) << BigInt(32)) | BigInt(low >>> 0));

function elementSize(type) {
  switch (type) {
    case 'Uint8Array': case 'Int8Array': case 'Uint8ClampedArray': return 1;
    case 'Uint16Array': case 'Int16Array': return 2;
    case 'Uint32Array': case 'Int32Array': case 'Float32Array': return 4;
    default: return 8;
  }
}

function isBigIntType(type) {
  return type === 'BigInt64Array' || type === 'BigUint64Array';
}

function isFloatType(type) {
  return type === 'Float64Array' || type === 'Float32Array';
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
    default: return nativeWrapTo64(toBigInt(value), type === 'BigInt64Array');
  }
}

function createStore(length, maxLength, shared) {
  // A smaller size can only fail by running out of memory.
  if (length > MaxBufferSize || maxLength > MaxBufferSize) throw rangeError('the buffer cannot be allocated');
  return { type: undefined, cells: $create(null), length, maxLength, shared };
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
    return type === 'Float32Array' ? nativeFloatOfWords(word, 0, true) : toElement(type, word);
  }
  const low = readWord(bytes, littleEndian ? offset : offset + 4, 4, littleEndian);
  const high = readWord(bytes, littleEndian ? offset + 4 : offset, 4, littleEndian);
  return type === 'Float64Array' ? nativeFloatOfWords(low, high, false) : nativeBigIntOfWords(low, high, type === 'BigInt64Array');
}

// SetValueInBuffer
function writeBytes(bytes, offset, type, element, littleEndian) {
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
