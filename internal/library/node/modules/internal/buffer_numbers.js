// The methods of Buffer that read and write numbers.

// uses core/base.js: RangeErrorPrototype
// uses builtins/buffer_store.js: elementSize, isBigIntType, readBytes, toElement, writeBytes
// uses builtins/buffer_view.js: readElement, viewLength, writeElement
// uses node/checks.js: needInteger, needNumber
// uses node/leaves-text.js: hostTruncate
// uses node/support.js: assignMembers, nodeError, outOfRange

const { BufferPrototype, byteView } = require('internal/bytes');

function placeOf(view, offset, size) {
  const start = needNumber(offset);
  const length = viewLength(view);
  if (length < size && start % 1 === 0) throw nodeError(RangeErrorPrototype, 'ERR_BUFFER_OUT_OF_BOUNDS', 'the buffer is too short');
  return needInteger(start, 0, length - size);
}

function readInteger(buffer, offset, size, signed, littleEndian) {
  const view = byteView(buffer);
  const start = placeOf(view, offset, size);
  const range = 256 ** size;
  if (!$isKnown(size)) return $anyNumber();
  let value = 0;
  for (let i = 0; i < size; i++) value = value * 256 + readElement(view, littleEndian ? start + size - 1 - i : start + i);
  return signed && value >= range / 2 ? value - range : value;
}

function writeInteger(buffer, given, offset, size, signed, littleEndian) {
  const value = +given;
  const range = 256 ** size;
  if (value < (signed ? -range / 2 : 0) || value > (signed ? range / 2 : range) - 1) throw outOfRange('the value does not fit');
  const view = byteView(buffer);
  const start = placeOf(view, offset, size);
  let rest = hostTruncate(value);
  for (let i = 0; i < size; i++) {
    const byte = rest & 255;
    writeElement(view, littleEndian ? start + i : start + size - 1 - i, byte);
    rest = (rest - byte) / 256;
  }
  return start + size;
}

function readWide(buffer, offset, type, littleEndian) {
  const view = byteView(buffer);
  return readBytes(view.store.cells, view.byteOffset + placeOf(view, offset, elementSize(type)), type, littleEndian);
}

function writeWide(buffer, value, offset, type, littleEndian) {
  const number = isBigIntType(type) ? $toNumeric(value) : +value;
  const least = type === 'BigInt64Array' ? -(2 ** 63) : 0;
  if (isBigIntType(type) && (number < least || number >= least + 2 ** 64)) throw outOfRange('the value does not fit');
  const view = byteView(buffer);
  const start = placeOf(view, offset, elementSize(type));
  writeBytes(view.store.cells, view.byteOffset + start, type, toElement(type, number), littleEndian);
  return start + elementSize(type);
}

function definePair(names, methods) {
  for (let i = 0; i < names.length; i++) {
    $init(BufferPrototype, `read${names[i]}`, methods.read);
    $init(BufferPrototype, `write${names[i]}`, methods.write);
  }
}

function sized(size, signed, littleEndian) {
  return assignMembers('Buffer.prototype', {}, {
    read(offset = 0) {
      return readInteger(this, offset, size, signed, littleEndian);
    },
    write(value, offset = 0) {
      return writeInteger(this, value, offset, size, signed, littleEndian);
    },
  });
}

function unsized(signed, littleEndian) {
  return assignMembers('Buffer.prototype', {}, {
    read(offset, size) {
      return readInteger(this, offset, needInteger(size, 1, 6), signed, littleEndian);
    },
    write(value, offset, size) {
      return writeInteger(this, value, offset, needInteger(size, 1, 6), signed, littleEndian);
    },
  });
}

function wide(type, littleEndian) {
  return assignMembers('Buffer.prototype', {}, {
    read(offset = 0) {
      return readWide(this, offset, type, littleEndian);
    },
    write(value, offset = 0) {
      return writeWide(this, value, offset, type, littleEndian);
    },
  });
}

function defineForOrder(order, littleEndian) {
  definePair([`UInt${order}`, `Uint${order}`], unsized(false, littleEndian));
  definePair([`Int${order}`], unsized(true, littleEndian));
  for (let size = 2; size <= 4; size += 2) {
    definePair([`UInt${size * 8}${order}`, `Uint${size * 8}${order}`], sized(size, false, littleEndian));
    definePair([`Int${size * 8}${order}`], sized(size, true, littleEndian));
  }
  definePair([`BigUInt64${order}`, `BigUint64${order}`], wide('BigUint64Array', littleEndian));
  definePair([`BigInt64${order}`], wide('BigInt64Array', littleEndian));
  definePair([`Float${order}`], wide('Float32Array', littleEndian));
  definePair([`Double${order}`], wide('Float64Array', littleEndian));
}

definePair(['UInt8', 'Uint8'], sized(1, false, true));
definePair(['Int8'], sized(1, true, true));
defineForOrder('LE', true);
defineForOrder('BE', false);
