// node:stream/consumers

// uses core/define.js: append
// uses builtins/json.js: parseJSON
// uses builtins/typedarray.js: viewOf
// uses node/leaves-text.js: hostReplace
// uses node/support.js: assignMembers

const { Buffer, byteArray, bytesOf, isAnyView } = require('internal/buffer');

async function collect(stream, convert) {
  const chunks = [];
  for await (const chunk of stream) append(chunks, Buffer.from(convert(chunk)));
  return Buffer.concat(chunks);
}

// The chunks are the parts of a Blob, so what is not bytes is taken as text.
function buffer(stream) {
  return collect(stream, (chunk) => (isAnyView(chunk) || $hasSlot(chunk, 'bufferStore') ? byteArray(bytesOf(chunk)) : `${chunk}`));
}

async function bytes(stream) {
  return byteArray(bytesOf(await buffer(stream)));
}

const checkText = (chunk) => (typeof chunk === 'string' ? chunk : byteArray(bytesOf(chunk)));

async function text(stream) {
  return hostReplace((await collect(stream, checkText)).toString(), '^\\ufeff', '');
}

assignMembers('stream/consumers', exports, {
  buffer,
  text,
  json: async (stream) => parseJSON(await text(stream)),
  bytes,
  arrayBuffer: async (stream) => viewOf(await bytes(stream)).buffer,
  blob: async (stream) => new (require('internal/blob').Blob)([await buffer(stream)]),
});
