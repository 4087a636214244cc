'use strict';
const { ask } = require('internal/engine');
const { abandon, spend } = require('internal/run');
const { nodeError, invalidType, outOfRange, need } = require('internal/errors');
const { later } = require('internal/loop');
const { random } = require('internal/language');
const { fill } = require('internal/missing');
const { Buffer } = require('buffer');

function bytesOf(data, encoding) {
  if (typeof data === 'string') return Buffer.from(data, encoding);
  if (!ArrayBuffer.isView(data)) throw invalidType('data');
  return Buffer.from(data.buffer, data.byteOffset, data.byteLength);
}

function createHash(algorithm, key) {
  const digest = (bytes) => ask('digest', algorithm.toLowerCase().replace('-', ''), bytes.toString('hex'), key?.toString('hex')) ?? abandon('it uses an unusual digest');
  let parts = [];
  need('string', algorithm, 'algorithm');
  const needOpen = () => {
    if (parts === undefined) throw nodeError(Error, 'ERR_CRYPTO_HASH_FINALIZED', 'Digest already called');
  };
  return {
    update(data, encoding) {
      needOpen();
      parts.push(bytesOf(data, encoding));
      return this;
    },
    digest(encoding) {
      needOpen();
      spend(500);
      const bytes = Buffer.from(digest(Buffer.concat(parts)), 'hex');
      parts = undefined;
      return Buffer.isEncoding(encoding) ? bytes.toString(encoding) : bytes;
    },
  };
}

function getRandomValues(array) {
  const bytes = bytesOf(array);
  spend(bytes.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = (random() * 2 ** 40) % 256;
  return array;
}

function randomUUID() {
  const hex = getRandomValues(Buffer.alloc(16)).toString('hex');
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-4${hex.slice(13, 16)}-a${hex.slice(17, 20)}-${hex.slice(20)}`;
}

Object.assign(exports, {
  createHash: (algorithm) => createHash(algorithm),
  createHmac: (algorithm, key) => createHash(algorithm, bytesOf(key)),
  getRandomValues,
  randomUUID,
  randomFillSync: (array, ...range) => (range.length > 0 ? abandon('it fills a part of a buffer') : getRandomValues(array)),
  randomBytes(size, callback) {
    const bytes = getRandomValues(Buffer.alloc(size));
    return callback === undefined ? bytes : void later(() => callback(null, bytes));
  },
  randomInt(...bounds) {
    const [least, end] = bounds.length === 1 ? [0, ...bounds] : bounds;
    if (!Number.isSafeInteger(least) || !Number.isSafeInteger(end)) throw invalidType('max');
    if (end <= least) throw outOfRange('max');
    return least + Math.floor(random() * (end - least));
  },
  timingSafeEqual(a, b) {
    if (typeof a === 'string' || typeof b === 'string') throw invalidType('buf1');
    if (bytesOf(a).length !== bytesOf(b).length) throw nodeError(RangeError, 'ERR_CRYPTO_TIMING_SAFE_EQUAL_LENGTH', 'Input buffers must have the same byte length');
    return bytesOf(a).equals(bytesOf(b));
  },
  webcrypto: { getRandomValues, randomUUID },
});
fill('globalThis.crypto', exports.webcrypto);
