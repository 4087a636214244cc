'use strict';
const { Buffer } = require('buffer');

exports.buffer = async (stream) => {
  const chunks = [];
  for await (const chunk of stream) chunks.push(Buffer.from(chunk));
  return Buffer.concat(chunks);
};
exports.text = async (stream) => `${await exports.buffer(stream)}`;
exports.json = async (stream) => JSON.parse(await exports.text(stream));
