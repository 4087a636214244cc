// node:crypto. Nothing is computed: digests and random values are unknown, and have the right length.

// uses core/base.js: Configurable, Enumerable, ErrorPrototype, Hidden, MaxSafeInteger, NodeMajor, RangeErrorPrototype
// uses core/define.js: argumentAt, defineValue
// uses core/unknown.js: isSurely
// uses builtins/buffer_view.js: viewLength
// uses builtins/typedarray.js: viewOf
// uses node/checks.js: Expect, MaxInt32, needFunction, needInteger, needNumber, needOptions, needString
// uses node/leaves-text.js: hostSplit, hostTruncate
// uses node/loop.js: runSoon
// uses node/names.js: completeNames
// uses node/support.js: anyList, anyPrintable, assignMembers, callbackAmong, deferredError, defineLazy, invalidType
// uses node/support.js: invalidValue, nodeError, outOfRange

const { anyBuffer, byteView, bytesOf, scramble, needData, findEncoding } = require('internal/buffer');
const { Hash, Hmac, digestSize, anyOutput, needKey } = require('internal/hash');
const { crypto: webcrypto } = require('internal/web_crypto');

// Without any work to do, Node calls back at once.
function nowOrLater(callback, make, isEmpty = false) {
  if (callback === undefined) return make();
  needFunction(callback);
  if (isEmpty) callback(null, make());
  else runSoon(() => callback(null, make()));
  return undefined;
}

function needLength(length) {
  return needInteger(length, 0, 2147483647);
}

function needSafeInteger(value) {
  if (!(needNumber(value) >= -MaxSafeInteger && value <= MaxSafeInteger && value % 1 === 0)) throw invalidType('the argument is not a safe integer');
  return value;
}

function derivedKey(password, salt, length) {
  needKey(password);
  needKey(salt);
  const size = needLength(length);
  return () => anyBuffer(size);
}

// Newer releases of OpenSSL refuse to derive an empty key. The error comes in place of the result.
function deliverKey(callback, length, make) {
  if (length !== 0 || $anyBoolean()) return nowOrLater(callback, make);
  const error = deferredError(ErrorPrototype, undefined, 'an empty key may not be derived');
  if (callback === undefined) throw error;
  return runSoon(() => callback(error));
}

function stretchKey(password, salt, iterations, length, digest, callback) {
  needString(digest);
  needKey(password);
  needKey(salt);
  needInteger(iterations, 1, MaxInt32);
  const size = needLength(length);
  digestSize(digest);
  return deliverKey(callback, size, () => anyBuffer(size));
}

function expandKey(digest, key, salt, info, length, callback) {
  needString(digest);
  needKey(info);
  const make = derivedKey(key, salt, length);
  if (!isSurely(info.length <= 256) && $anyBoolean()) throw outOfRange('the information may be too long');
  if (length > 255 * digestSize(digest)) throw nodeError(RangeErrorPrototype, 'ERR_CRYPTO_INVALID_KEYLEN', 'the key is too long for the digest');
  return deliverKey(callback, length, () => viewOf(make()).buffer);
}

// Reports whether the range is empty.
function checkFill(buffer, offset, count) {
  const scale = $hasSlot(buffer, 'typedArrayName') ? viewOf(buffer).size : 1;
  const room = viewLength(byteView(buffer)) / scale;
  const start = offset === undefined || typeof offset === 'function' ? 0 : needNumber(offset);
  const size = count === undefined || typeof count === 'function' ? 0 : needNumber(count);
  if (!(start >= 0 && size >= 0) || (start + size > 0 && start + size > room)) throw outOfRange('the range is outside the buffer');
  return typeof count === 'number' ? size < 1 : start >= room;
}

function fillRandomly(buffer) {
  scramble(byteView(buffer));
  return buffer;
}

assignMembers('crypto', exports, {
  Hash,
  Hmac,
  createHash: (algorithm, options) => new Hash(algorithm, options),
  createHmac: (algorithm, key, options) => new Hmac(algorithm, key, options),
  hash(algorithm, data, options = 'hex') {
    needData(data);
    const hasOptions = NodeMajor >= 24 && typeof options === 'object';
    if (hasOptions) needOptions(options, { outputLength: Expect.unchecked });
    const encoding = hasOptions ? (options.outputEncoding ?? 'hex') : options;
    if (encoding === '' && $anyBoolean()) return $anyString();
    if (needString(encoding) !== 'buffer' && findEncoding(encoding) === undefined) throw invalidValue('the encoding is unknown');
    return anyOutput(digestSize(algorithm), encoding);
  },
  getHashes: () => anyList($anyString()),
  getCiphers: () => anyList($anyString()),
  getCurves: () => anyList($anyString()),
  getFips: () => $anyInteger(0, 1),
  randomBytes(length, callback) {
    const size = needLength(hostTruncate(needNumber(length)));
    return nowOrLater(callback, () => anyBuffer(size), size === 0);
  },
  randomFillSync(buffer, offset, count) {
    if (typeof offset === 'function' || typeof count === 'function') throw invalidType('the argument is not a number');
    checkFill(buffer, offset, count);
    return fillRandomly(buffer);
  },
  randomFill(buffer, ...list) {
    const isEmpty = checkFill(buffer, argumentAt(list, 0), argumentAt(list, 1));
    nowOrLater(needFunction(callbackAmong(list)), () => fillRandomly(buffer), isEmpty);
  },
  randomInt(first, second, third) {
    const hasMin = second !== undefined && typeof second !== 'function';
    const min = hasMin ? needSafeInteger(first) : 0;
    const max = needInteger(needSafeInteger(hasMin ? second : first), min + 1, min + 281474976710655);
    const value = $anyInteger(min, max - 1);
    const callback = hasMin ? third : second;
    if (callback === undefined) return value;
    needFunction(callback);
    return runSoon(() => callback(undefined, value));
  },
  randomUUID(options) {
    needOptions(options, { disableEntropyCache: Expect.boolean });
    return anyPrintable();
  },
  getRandomValues: (array) => webcrypto.getRandomValues(array),
  pbkdf2Sync: (password, salt, iterations, length, digest) => stretchKey(password, salt, iterations, length, digest, undefined),
  pbkdf2: (password, salt, iterations, length, digest, callback) => stretchKey(password, salt, iterations, length, digest, needFunction(callback)),
  scryptSync(password, salt, length, options) {
    if (options !== undefined && $anyBoolean()) throw outOfRange('the costs may be out of range');
    return derivedKey(password, salt, length)();
  },
  scrypt(password, salt, length, options, callback) {
    if (callback !== undefined && $anyBoolean()) throw outOfRange('the costs may be out of range');
    nowOrLater(needFunction(callback ?? options), derivedKey(password, salt, length));
  },
  hkdfSync: (digest, key, salt, info, length) => expandKey(digest, key, salt, info, length, undefined),
  hkdf: (digest, key, salt, info, length, callback) => expandKey(digest, key, salt, info, length, needFunction(callback)),
  timingSafeEqual(left, right) {
    if (viewLength(byteView(left)) !== viewLength(byteView(right))) {
      throw nodeError(RangeErrorPrototype, 'ERR_CRYPTO_TIMING_SAFE_EQUAL_LENGTH', 'the buffers differ in length');
    }
    return bytesOf(left) === bytesOf(right);
  },
  webcrypto,
  subtle: webcrypto.subtle,
});
defineValue(exports, 'pseudoRandomBytes', exports.randomBytes, Hidden);
exports.constants = completeNames('crypto.constants', { __proto__: null, RSA_PKCS1_PADDING: 1, RSA_NO_PADDING: 3, RSA_PKCS1_OAEP_PADDING: 4, RSA_PKCS1_PSS_PADDING: 6 });

const Lazy = hostSplit('Cipheriv Decipheriv Sign Verify KeyObject createCipheriv createDecipheriv createSign createVerify createSecretKey createPublicKey createPrivateKey generateKey generateKeySync generateKeyPair generateKeyPairSync sign verify publicEncrypt publicDecrypt privateEncrypt privateDecrypt', ' ');
for (let i = 0; i < Lazy.length; i++) defineLazy(exports, Lazy[i], 'internal/ciphers', Enumerable | Configurable);
