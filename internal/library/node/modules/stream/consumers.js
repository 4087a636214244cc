// node:stream/consumers

// uses core/define.js: append
// uses builtins/json.js: parseJSON
// uses builtins/typedarray.js: viewOf
// uses node/leaves-text.js: hostReplace
// uses node/support.js: assignMembers

const { Buffer, byteArray, bytesOf } = require('internal/buffer');

async function buffer(stream) {
  const chunks = [];
  for await (const chunk of stream) append(chunks, Buffer.from(chunk));
  return Buffer.concat(chunks);
}

async function bytes(stream) {
  return byteArray(bytesOf(await buffer(stream)));
}

async function text(stream) {
  return hostReplace((await buffer(stream)).toString(), '^\\ufeff', '');
}

assignMembers('stream/consumers', exports, {
  buffer,
  text,
  json: async (stream) => parseJSON(await text(stream)),
  bytes,
  arrayBuffer: async (stream) => viewOf(await bytes(stream)).buffer,
  blob: async (stream) => new (require('internal/blob').Blob)([await buffer(stream)]),
});
