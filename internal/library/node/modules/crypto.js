// node:crypto. Nothing is computed: digests and random values are unknown, and have the right length.

// uses core/base.js: ErrorPrototype, Hidden, MaxArrayLength, MaxSafeInteger, RangeErrorPrototype, SymbolAsyncIterator
// uses core/define.js: argumentAt, defineValue
// uses builtins/buffer_view.js: viewLength
// uses builtins/symbol.js: SymbolAsyncDispose
// uses builtins/typedarray.js: viewOf
// uses node/checks.js: Expect, MaxInt32, checkOptions, needFunction, needInteger, needNumber, needOptions, needString
// uses node/escaped.js: markBuiltIn
// uses node/foreign.js: unmodelledFunctions, unmodelledObjects, unmodelledValues
// uses node/leaves-text.js: hostLowerCase, hostTruncate
// uses node/loop.js: runSoon
// uses node/support.js: anyList, assignMembers, callbackAmong, hostState, instanceFor, invalidValue, isMisused
// uses node/support.js: nodeError, outOfRange

const { anyBuffer, byteView, bytesOf, scramble, needData, findEncoding } = require('internal/buffer');
const { crypto: webcrypto } = require('internal/web_crypto');

const DigestSizes = { __proto__: null, md5: 16, sha1: 20, sha224: 28, sha256: 32, sha384: 48, sha512: 64 };

function digestSize(algorithm) {
  const size = DigestSizes[hostLowerCase(needString(algorithm))];
  if (size !== undefined) return size;
  if ($anyBoolean()) throw nodeError(ErrorPrototype, $anyString(), 'the digest may not be supported');
  return $anyInteger(0, MaxArrayLength);
}

function anyOutput(size, encoding) {
  return encoding !== undefined && findEncoding(encoding) !== undefined ? $anyString() : anyBuffer(size);
}

function needKey(key) {
  if (typeof key !== 'string' && !$isUnknown(key)) byteView(key);
}

function startDigest(object, size) {
  $setSlot(object, 'digest', { size, finished: false });
  $setSlot(object, 'hasLooseClass', true);
  return object;
}

function openDigest(object) {
  const state = hostState(object, 'digest');
  if (isMisused(state.finished)) throw nodeError(ErrorPrototype, 'ERR_CRYPTO_HASH_FINALIZED', 'the digest has been taken already');
  return state;
}

function Hash(algorithm, options) {
  checkOptions(options, { outputLength: Expect.unchecked });
  return startDigest(instanceFor(this, Hash), digestSize(algorithm));
}

function Hmac(algorithm, key) {
  needKey(key);
  return startDigest(instanceFor(this, Hmac), digestSize(algorithm));
}

const digestMembers = assignMembers('crypto.Hash.prototype', {}, {
  update(data, encoding = undefined) {
    openDigest(this);
    needData(data);
    if (typeof data === 'string' && typeof encoding === 'string' && findEncoding(encoding) === 'hex' && data.length % 2 !== 0) {
      throw invalidValue('the hexadecimal text has an odd length');
    }
    return this;
  },
  digest(encoding) {
    const state = openDigest(this);
    state.finished = true;
    return anyOutput(state.size, encoding);
  },
});
// Their use as streams has no model.
unmodelledFunctions('crypto.Hash.prototype', digestMembers,
  'write end cork uncork setDefaultEncoding read push unshift pipe unpipe pause resume isPaused setEncoding wrap iterator destroy asIndexedPairs drop filter flatMap map take compose every forEach reduce toArray some find on once off addListener prependListener prependOnceListener removeListener removeAllListeners emit eventNames listeners rawListeners listenerCount setMaxListeners getMaxListeners');
unmodelledValues('crypto.Hash.prototype', digestMembers,
  'writable writableHighWaterMark writableObjectMode writableBuffer writableLength writableFinished writableCorked writableEnded writableNeedDrain readable readableDidRead readableAborted readableHighWaterMark readableBuffer readableFlowing readableLength readableObjectMode readableEncoding readableEnded destroyed errored closed');
digestMembers[SymbolAsyncIterator] = digestMembers[SymbolAsyncDispose] = digestMembers.iterator;
markBuiltIn(digestMembers);
$setPrototype(Hmac.prototype, digestMembers);
$setPrototype(Hash.prototype, digestMembers);
assignMembers('crypto.Hmac.prototype', Hmac.prototype, {
  // Unlike a hash, it gives an empty result when it is asked again.
  digest(encoding) {
    const state = hostState(this, 'digest');
    const size = isMisused(state.finished) ? 0 : state.size;
    state.finished = true;
    return anyOutput(size, encoding);
  },
});
assignMembers('crypto.Hash.prototype', Hash.prototype, {
  copy() {
    return startDigest($create(Hash.prototype), openDigest(this).size);
  },
});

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

function derivedKey(password, salt, length) {
  needKey(password);
  needKey(salt);
  const size = needLength(length);
  return () => anyBuffer(size);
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
  createHmac: (algorithm, key) => new Hmac(algorithm, key),
  hash(algorithm, data, encoding = 'hex') {
    needData(data);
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
    checkFill(buffer, offset, count);
    return fillRandomly(buffer);
  },
  randomFill(buffer, ...list) {
    const isEmpty = checkFill(buffer, argumentAt(list, 0), argumentAt(list, 1));
    nowOrLater(needFunction(callbackAmong(list)), () => fillRandomly(buffer), isEmpty);
  },
  randomInt(first, second, third) {
    const hasMin = second !== undefined && typeof second !== 'function';
    const min = hasMin ? needInteger(first, -MaxSafeInteger, MaxSafeInteger) : 0;
    const max = needInteger(hasMin ? second : first, min + 1, min + 281474976710655);
    const value = $anyInteger(min, max - 1);
    const callback = hasMin ? third : second;
    if (callback === undefined) return value;
    needFunction(callback);
    return runSoon(() => callback(undefined, value));
  },
  randomUUID(options) {
    needOptions(options, { disableEntropyCache: Expect.boolean });
    return $anyString();
  },
  getRandomValues: (array) => webcrypto.getRandomValues(array),
  pbkdf2Sync(password, salt, iterations, length, digest) {
    needInteger(iterations, 1, MaxInt32);
    digestSize(digest);
    return derivedKey(password, salt, length)();
  },
  pbkdf2(password, salt, iterations, length, digest, callback) {
    needInteger(iterations, 1, MaxInt32);
    digestSize(digest);
    nowOrLater(needFunction(callback), derivedKey(password, salt, length));
  },
  scryptSync(password, salt, length, options) {
    if (options !== undefined && $anyBoolean()) throw outOfRange('the costs may be out of range');
    return derivedKey(password, salt, length)();
  },
  scrypt(password, salt, length, options, callback) {
    if (callback !== undefined && $anyBoolean()) throw outOfRange('the costs may be out of range');
    nowOrLater(needFunction(callback ?? options), derivedKey(password, salt, length));
  },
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
unmodelledObjects('crypto', exports, 'constants');
unmodelledFunctions('crypto', exports,
  'checkPrime checkPrimeSync createCipher createDecipher createCipheriv createDecipheriv createDiffieHellman createDiffieHellmanGroup createECDH createPrivateKey createPublicKey createSecretKey createSign createVerify diffieHellman generatePrime generatePrimeSync getCipherInfo getDiffieHellman hkdf hkdfSync generateKeyPair generateKeyPairSync generateKey generateKeySync privateDecrypt privateEncrypt publicDecrypt publicEncrypt sign setEngine setFips verify Certificate Cipher Cipheriv Decipher Decipheriv DiffieHellman DiffieHellmanGroup ECDH KeyObject Sign Verify X509Certificate secureHeapUsed');
unmodelledValues('crypto', exports, 'fips prng rng');
