// Ciphers, signatures and keys. Nothing is computed, so whatever depends on the bytes of a key may fail.

// uses core/base.js: ErrorPrototype, RangeErrorPrototype, TypeErrorPrototype
// uses core/define.js: appendAll, defineToStringTag
// uses core/unknown.js: isSurely
// uses builtins/buffer_view.js: viewLength
// uses node/checks.js: MaxInt32, assumeValid, checkOptions, isAbsent, needFunction, needInteger, needRecord, needString
// uses node/leaves-text.js: hostEncode, hostLowerCase, hostMatches, hostReplace, hostSlice
// uses node/loop.js: eventLoop, runSoon
// uses node/names.js: completeClass
// uses node/support.js: anyCount, anyList, anyRecord, assignMembers, deferredError, deriveConstructor, hostState
// uses node/support.js: instanceFor, invalidType, invalidValue, isMisused, nodeError, optionOf

const { anyBuffer, byteView, needData, needEncoding } = require('internal/buffer');
const { LazyTransform, digestSize, anyOutput, needKey } = require('internal/hash');
const { Writable } = require('internal/writable');

function mayRefuse(reason) {
  if ($anyBoolean()) throw refusal(reason);
}

function refusal(reason) {
  const error = deferredError($oneOf(ErrorPrototype, TypeErrorPrototype, RangeErrorPrototype), $oneOf(undefined, $anyString()), reason);
  const text = $oneOf(undefined, $anyString());
  return assignMembers('Error', error, { library: text, reason: text, opensslErrorStack: $oneOf(undefined, anyList($anyString())) });
}

function sizeOf(key) {
  if ($hasSlot(key, 'keyType')) return key.symmetricKeySize;
  return typeof key === 'string' ? hostEncode(key, 'utf8').length : viewLength(byteView(key));
}

// The lengths of the key and the initialisation vector of the usual ciphers. Other lengths may be right too.
function checkSizes(algorithm, key, vector, options) {
  const name = hostLowerCase(needString(algorithm));
  const keySize = sizeOf(key);
  const vectorSize = vector === null ? 0 : sizeOf(vector);
  if (!isSurely(hostMatches(name, '^aes-(?:128|192|256)-(?:cbc|ctr|cfb|ofb|gcm)$'))) return mayRefuse('the cipher, the key or the initialisation vector may be refused');
  const isCounted = hostMatches(name, 'gcm$');
  if (isCounted ? vectorSize === 0 || vectorSize > 128 : vectorSize !== 16) throw nodeError(TypeErrorPrototype, 'ERR_CRYPTO_INVALID_IV', 'the initialisation vector has the wrong length');
  if (keySize * 8 !== +hostSlice(name, 4, 7)) throw nodeError(RangeErrorPrototype, 'ERR_CRYPTO_INVALID_KEYLEN', 'the key has the wrong length');
  return checkOptions(options, { authTagLength: (size) => size === 16 || mayRefuse('the length of the tag may be refused') });
}

function startCipher(cipher, list, decrypts) {
  checkSizes(list[0], list[1], list[2], list[3]);
  $setSlot(cipher, 'streamOptions', list[3]);
  const isUsual = isSurely(hostMatches(list[0], '^aes-\\d+-(?:cbc|ctr|cfb|ofb|gcm)$'));
  $setSlot(cipher, 'cipher', { isUsual, mayFail: decrypts || !isUsual, hasTag: hostMatches(list[0], 'gcm$'), encoding: undefined, finished: false, isOfOneTurn: eventLoop.isInAnyOrder });
  return cipher;
}

function Cipheriv(algorithm, key, vector, options) {
  return startCipher(instanceFor(this, Cipheriv), [algorithm, key, vector, options], false);
}

function Decipheriv(algorithm, key, vector, options) {
  return startCipher(instanceFor(this, Decipheriv), [algorithm, key, vector, options], true);
}

function openCipher(cipher) {
  const state = hostState(cipher, 'cipher');
  if (isMisused(state.finished, state)) throw refusal('the cipher has been finished already');
  return state;
}

// All the text of one cipher has one encoding.
function output(state, encoding) {
  if (!encoding || encoding === 'buffer') return anyBuffer();
  const name = needEncoding(encoding);
  state.encoding ??= name;
  if (isMisused(state.encoding !== name, state)) throw refusal('the encoding cannot be changed');
  return $anyString();
}

function finish(cipher) {
  const state = openCipher(cipher);
  state.finished = true;
  if (state.mayFail) mayRefuse('the data, the key or the tag may be wrong');
  return state;
}

const cipherMembers = assignMembers('crypto.Cipheriv.prototype', {}, {
  update(data, inputEncoding, outputEncoding) {
    needData(data);
    if (inputEncoding === 'hex' && typeof data === 'string' && data.length % 2 !== 0) throw invalidValue('the hexadecimal text has an odd length');
    const state = openCipher(this);
    if (!state.isUsual) mayRefuse('the cipher may refuse the data');
    return output(state, outputEncoding);
  },
  final(encoding) {
    return output(finish(this), encoding);
  },
  setAutoPadding(pads) {
    const state = openCipher(this);
    state.mayFail ||= !pads;
    return this;
  },
  setAAD(data) {
    needKey(data);
    const state = openCipher(this);
    if (!state.isUsual || !state.hasTag) mayRefuse('the cipher may take no further data');
    return this;
  },
  _transform: (chunk, encoding, callback) => callback(null, anyBuffer()),
  _flush(callback) {
    try {
      finish(this);
    } catch (error) {
      return callback(error);
    }
    return callback(null, anyBuffer());
  },
});

deriveConstructor('crypto.Cipheriv.prototype', Cipheriv, LazyTransform, {
  ...cipherMembers,
  getAuthTag() {
    const state = hostState(this, 'cipher');
    if (!state.isUsual || !state.hasTag || isMisused(!state.finished, state)) mayRefuse('the cipher may have no tag yet');
    return anyBuffer();
  },
});
deriveConstructor('crypto.Decipheriv.prototype', Decipheriv, LazyTransform, {
  ...cipherMembers,
  setAuthTag(tag) {
    needKey(tag);
    mayRefuse('the tag may be refused');
    return this;
  },
});

function KeyObject() {
  throw invalidType('a key comes from createSecretKey and its kin');
}

function createKey(type, size) {
  const key = $create(KeyObject.prototype);
  $setSlot(key, 'keyType', type);
  $setSlot(key, 'keySize', size);
  return key;
}

function encodedKey(options) {
  const format = optionOf(options, 'format');
  return format === 'jwk' ? anyRecord(ObjectPrototype, $anyString()) : format === 'pem' ? $anyString() : anyBuffer();
}

assignMembers('crypto.KeyObject.prototype', KeyObject.prototype, {
  get type() { return hostState(this, 'keyType'); },
  get symmetricKeySize() { return $getSlot(this, 'keySize'); },
  get asymmetricKeyType() { return $getSlot(this, 'keyType') === 'secret' ? undefined : $oneOf(undefined, $anyString()); },
  get asymmetricKeyDetails() { return $getSlot(this, 'keyType') === 'secret' ? undefined : anyRecord(ObjectPrototype, $oneOf($anyString(), anyCount(), $anyBigInt())); },
  export(options) {
    if (hostState(this, 'keyType') !== 'secret' || options !== undefined) mayRefuse('the key may not have that format');
    return encodedKey(options);
  },
  equals(other) {
    if (!$hasSlot(other, 'keyType')) throw invalidType('the argument is not a key');
    return $anyBoolean();
  },
});
defineToStringTag(KeyObject.prototype, 'KeyObject');

function useKey(key) {
  if (typeof key !== 'string' && !$isObject(key)) throw refusal('the argument is not a key');
  mayRefuse('the key may be refused');
}

function defineSigner(label, Signer, members) {
  return deriveConstructor(label, Signer, Writable, {
    update(data) {
      needData(data);
      return this;
    },
    _write: (chunk, encoding, callback) => callback(),
    ...members,
  });
}

function startSigner(signer, algorithm, options) {
  digestSize(hostReplace(needString(algorithm), '^RSA-', ''));
  return $call(Writable, signer, options);
}

function Sign(algorithm, options) {
  return startSigner(instanceFor(this, Sign), algorithm, options);
}

function Verify(algorithm, options) {
  return startSigner(instanceFor(this, Verify), algorithm, options);
}

defineSigner('crypto.Sign.prototype', Sign, {
  sign(key, encoding) {
    useKey(key);
    return anyOutput(undefined, encoding);
  },
});
defineSigner('crypto.Verify.prototype', Verify, {
  verify(key, signature) {
    useKey(key);
    needKey(signature);
    return $anyBoolean();
  },
});

// Gives the result, or passes it or an error to the callback if there is one.
function deliver(callback, makeList) {
  if (callback === undefined) return makeList()[0];
  needFunction(callback);
  const error = refusal('the operation may fail');
  return runSoon(() => $apply(callback, undefined, appendAll([null], makeList())), () => callback(error));
}

function makeKeyPair(type, options) {
  const isUsual = type === 'ed25519' || type === 'x25519' || (type === 'rsa' && optionOf(options, 'modulusLength') >= 1024)
    || (type === 'ec' && hostMatches(`${optionOf(options, 'namedCurve')}`, '^(?:P-(?:256|384|521)|prime256v1|secp(?:256k1|384r1|521r1))$'));
  const encodings = [optionOf(options, 'publicKeyEncoding'), optionOf(options, 'privateKeyEncoding')];
  needString(type);
  if (!isUsual) mayRefuse('the type of key or its options may be refused');
  else if (encodings[0] !== undefined || encodings[1] !== undefined) assumeValid();
  const part = (name, encoding) => (isAbsent(encoding) ? createKey(name, undefined) : encodedKey(encoding));
  return () => [part('public', encodings[0]), part('private', encodings[1])];
}

function makeSecretKey(type, options) {
  const length = needInteger(needRecord(options).length, 8, MaxInt32);
  if (needString(type) !== 'hmac' && !(type === 'aes' && (length === 128 || length === 192 || length === 256))) throw invalidValue('the type of key or its length is refused');
  return () => [createKey('secret', length >> 3)];
}

function convertWithKey(key, data) {
  useKey(key);
  needKey(data);
  return anyBuffer();
}

assignMembers('crypto', exports, {
  Cipheriv: completeClass('crypto.Cipheriv', Cipheriv),
  Decipheriv: completeClass('crypto.Decipheriv', Decipheriv),
  Sign: completeClass('crypto.Sign', Sign),
  Verify: completeClass('crypto.Verify', Verify),
  KeyObject: completeClass('crypto.KeyObject', KeyObject),
  createCipheriv: (algorithm, key, vector, options) => new Cipheriv(algorithm, key, vector, options),
  createDecipheriv: (algorithm, key, vector, options) => new Decipheriv(algorithm, key, vector, options),
  createSign: (algorithm, options) => new Sign(algorithm, options),
  createVerify: (algorithm, options) => new Verify(algorithm, options),
  createSecretKey: (key, encoding) => createKey('secret', typeof key === 'string' ? hostEncode(key, needEncoding(encoding)).length : viewLength(byteView(key))),
  createPublicKey(key) {
    useKey(key);
    return createKey('public', undefined);
  },
  createPrivateKey(key) {
    useKey(key);
    return createKey('private', undefined);
  },
  generateKeySync: (type, options) => makeSecretKey(type, options)()[0],
  generateKey: (type, options, callback) => deliver(needFunction(callback), makeSecretKey(type, options)),
  generateKeyPairSync(type, options) {
    const pair = makeKeyPair(type, options)();
    return { publicKey: pair[0], privateKey: pair[1] };
  },
  generateKeyPair: (type, options, callback) => deliver(needFunction(callback ?? options), makeKeyPair(type, options)),
  sign(algorithm, data, key, callback) {
    convertWithKey(key, data);
    return deliver(callback, () => [anyBuffer()]);
  },
  verify(algorithm, data, key, signature, callback) {
    convertWithKey(key, data);
    byteView(signature);
    return deliver(callback, () => [$anyBoolean()]);
  },
  publicEncrypt: convertWithKey,
  publicDecrypt: convertWithKey,
  privateEncrypt: convertWithKey,
  privateDecrypt: convertWithKey,
});
$setSlot(exports.generateKeyPair, 'resultNames', ['publicKey', 'privateKey']);
