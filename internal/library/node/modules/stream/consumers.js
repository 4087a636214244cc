// node:stream/consumers

const { Buffer } = require('internal/buffer');

async function buffer(stream) {
  const chunks = [];
  for await (const chunk of stream) append(chunks, Buffer.from(chunk));
  return Buffer.concat(chunks);
}

async function text(stream) {
  return hostReplace((await buffer(stream)).toString(), '^\\ufeff', '');
}

assignMembers('stream/consumers', exports, { buffer, text, json: async (stream) => parseJSON(await text(stream)) });
unmodelledFunctions('stream/consumers', exports, 'arrayBuffer blob');
