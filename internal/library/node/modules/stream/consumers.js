// node:stream/consumers

// uses core/define.js: append
// uses builtins/json.js: parseJSON
// uses node/foreign.js: unmodelledFunctions
// uses node/leaves-text.js: hostReplace
// uses node/support.js: assignMembers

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
