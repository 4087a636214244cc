// Bytes and encodings, for Buffer and the modules that use it. A run of bytes is
// handled as a string with one code unit to a byte, so that leaves can work on it.

// uses core/base.js: MaxArrayLength, MaxSafeInteger, NodeMajor, TypeErrorPrototype
// uses builtins/buffer_store.js: ByteType
// uses builtins/buffer_view.js: anyView, createView, readElement, viewLength, writeElement
// uses builtins/typedarray.js: TypedArrayConstructors, createTypedArray, viewOf, viewOfBuffer
// uses node/leaves-text.js: hostCodeAt, hostDecode, hostFromCode, hostLowerCase, hostReplace
// uses node/support.js: assignMembers, invalidType, nodeError, optionOf

const MaxBufferLength = NodeMajor < 22 ? 4294967296 : MaxSafeInteger;
const BufferPrototype = $create(TypedArrayConstructors.Uint8Array.prototype);

const Encodings = {
  __proto__: null,
  'utf8': 'utf8', 'utf-8': 'utf8', 'ucs2': 'utf16le', 'ucs-2': 'utf16le', 'utf16le': 'utf16le', 'utf-16le': 'utf16le',
  'latin1': 'latin1', 'binary': 'latin1', 'ascii': 'ascii', 'base64': 'base64', 'base64url': 'base64url', 'hex': 'hex',
};

function findEncoding(name) {
  return Encodings[hostLowerCase(`${name}`)];
}

function needEncoding(name) {
  if (name === undefined || name === null || name === '') return 'utf8';
  const encoding = findEncoding(name);
  if (encoding === undefined) throw nodeError(TypeErrorPrototype, 'ERR_UNKNOWN_ENCODING', 'the encoding is unknown');
  return encoding;
}

function isView(value) {
  return $hasSlot(value, 'typedArrayName') || $hasSlot(value, 'dataView');
}

// The same, where the unknown object may be one.
function isAnyView(value) {
  return $isUnknown(value) ? $anyBoolean() : isView(value);
}

function isUint8Array(value) {
  return $isUnknown(value) ? $anyBoolean() : $hasSlot(value, 'typedArrayName') && $getSlot(value, 'typedArrayName') === ByteType;
}

// A view of the bytes of a typed array, a data view or an array buffer.
function byteView(value) {
  if ($hasSlot(value, 'typedArrayName')) {
    const view = viewOf(value);
    return view.type === ByteType ? view : createView(view.buffer, view.store, ByteType, view.byteOffset, viewLength(view) * view.size);
  }
  if ($hasSlot(value, 'dataView')) return $getSlot(value, 'dataView');
  if ($hasSlot(value, 'bufferStore')) return viewOfBuffer(ByteType, value, 0, undefined);
  if ($isUnknown(value) && $anyBoolean()) return anyView(ByteType);
  throw invalidType('the argument is not a buffer');
}

function bytesBetween(view, start, end) {
  if (!$isKnown(start) || !$isKnown(end)) return $anyString();
  // Every string on the way is kept, so the long one grows a piece at a time.
  let bytes = '';
  let piece = '';
  for (let i = start; i < end; i++) {
    const byte = readElement(view, i);
    if (!$isKnown(byte)) return $anyString();
    piece += hostFromCode(byte);
    if (piece.length === 256) {
      bytes += piece;
      piece = '';
    }
  }
  return bytes + piece;
}

function bytesOf(value) {
  const view = byteView(value);
  return bytesBetween(view, 0, viewLength(view));
}

// Stores the first `count` of `bytes`.
function storeBytes(view, offset, bytes, count) {
  if (!$isKnown(offset) || !$isKnown(count)) return scramble(view);
  for (let i = 0; i < count; i++) writeElement(view, offset + i, hostCodeAt(bytes, i));
  return undefined;
}

// Lets every byte of the view be anything.
function scramble(view) {
  if ($anyBoolean()) writeElement(view, $anyInteger(0, MaxArrayLength), $anyInteger(0, 255));
}

function allocate(length) {
  return createTypedArray(ByteType, length, BufferPrototype);
}

function arrayOfBytes(bytes, prototype) {
  const array = createTypedArray(ByteType, $isKnown(bytes) ? bytes.length : $anyInteger(0, MaxArrayLength), prototype);
  storeBytes(viewOf(array), 0, bytes, bytes.length);
  return array;
}

function byteArray(bytes) {
  return arrayOfBytes(bytes, TypedArrayConstructors.Uint8Array.prototype);
}

// As the web's standards decode it.
function decodeText(bytes) {
  return hostReplace(hostDecode(bytes, 'utf8'), '^\\ufeff', '');
}

// Node would cut such a buffer from a shared pool.
function bufferOfBytes(bytes) {
  const buffer = arrayOfBytes(bytes, BufferPrototype);
  $setSlot(buffer, 'pooled', true);
  return buffer;
}

function anyBuffer(length = $anyInteger(0, MaxArrayLength)) {
  const buffer = allocate(length);
  scramble(viewOf(buffer));
  return buffer;
}

// The result of a call that takes an encoding, or options with one, and gives `fallback` without.
function anyData(options, fallback) {
  const encoding = (typeof options === 'string' ? options : optionOf(options, 'encoding')) || fallback;
  return encoding === 'buffer' ? anyBuffer() : $anyString();
}

function needView(view) {
  if (!isAnyView(view)) throw invalidType('the argument is not a buffer');
}

function needData(data) {
  if (typeof data !== 'string') needView(data);
}

assignMembers('Buffer', exports, {
  MaxBufferLength, BufferPrototype, findEncoding, needEncoding, isView, isAnyView, isUint8Array, byteView, bytesBetween, bytesOf,
  storeBytes, scramble, allocate, arrayOfBytes, byteArray, decodeText, bufferOfBytes, anyBuffer, anyData, needView, needData,
});
