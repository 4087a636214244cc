// node:buffer

// uses builtins/typedarray.js: TypedArrayConstructors
// uses node/checks.js: needInteger
// uses node/globals.js: NodeFunctions
// uses node/leaves-text.js: hostDecode, hostEncode, hostMatches
// uses node/support.js: assignMembers, invalidType

const { Buffer, MaxBufferLength, bytesOf, anyBuffer } = require('internal/buffer');

function SlowBuffer(size) {
  return anyBuffer(needInteger(size, 0, MaxBufferLength));
}
SlowBuffer.prototype = $create(TypedArrayConstructors.Uint8Array.prototype);

function bytesOfText(input) {
  if ($hasSlot(input, 'dataView')) throw invalidType('the argument is a DataView');
  return bytesOf(input);
}

assignMembers('buffer', exports, {
  Buffer,
  SlowBuffer,
  isUtf8(input) {
    const bytes = bytesOfText(input);
    return hostEncode(hostDecode(bytes, 'utf8'), 'utf8') === bytes;
  },
  isAscii: (input) => !hostMatches(bytesOfText(input), '[^\\0-\\x7f]'),
  kMaxLength: MaxBufferLength,
  kStringMaxLength: 536870888,
  btoa: NodeFunctions.btoa,
  atob: NodeFunctions.atob,
  constants: { MAX_LENGTH: MaxBufferLength, MAX_STRING_LENGTH: 536870888 },
  INSPECT_MAX_BYTES: 50,
});
