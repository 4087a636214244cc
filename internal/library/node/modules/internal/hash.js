// Hashes. Nothing is computed: a digest is unknown, and has the right length.

// uses core/base.js: Configurable, ErrorPrototype, MaxArrayLength, Plain, TypeErrorPrototype
// uses node/checks.js: Expect, checkOptions, needString
// uses node/leaves-text.js: hostLowerCase
// uses node/loop.js: eventLoop
// uses node/support.js: assignMembers, deriveConstructor, hostState, instanceFor, invalidValue, isMisused, nodeError

const { anyBuffer, byteView, needData, findEncoding } = require('internal/buffer');
const { Transform } = require('internal/duplex');

// As in Node, it becomes a stream when it is first used as one.
function LazyTransform() {}
deriveConstructor('crypto.Hash.prototype', LazyTransform, Transform, {});

function defineLazyState(key) {
  const { get, set } = {
    get() {
      if (!$hasSlot(this, 'streamOptions')) return undefined;
      $call(Transform, this, { ...$getSlot(this, 'streamOptions'), decodeStrings: false });
      return $ownValue(this, key);
    },
    set(state) {
      $defineData(this, key, state, Plain);
    },
  };
  $defineAccessor(LazyTransform.prototype, key, get, set, Configurable);
}
defineLazyState('_readableState');
defineLazyState('_writableState');

const DigestSizes = { __proto__: null, md5: 16, sha1: 20, sha224: 28, sha256: 32, sha384: 48, sha512: 64 };

function digestSize(algorithm) {
  const size = DigestSizes[hostLowerCase(needString(algorithm))];
  if (size !== undefined) return size;
  if ($anyBoolean()) throw nodeError($oneOf(ErrorPrototype, TypeErrorPrototype), $oneOf(undefined, $anyString()), 'the digest may not be supported');
  return $anyInteger(0, MaxArrayLength);
}

function anyOutput(size, encoding) {
  return encoding !== undefined && findEncoding(encoding) !== undefined ? $anyString() : anyBuffer(size);
}

function needKey(key) {
  if (typeof key !== 'string' && !$isUnknown(key) && !$hasSlot(key, 'keyType')) byteView(key);
}

function startDigest(object, size, options) {
  $setSlot(object, 'streamOptions', options);
  $setSlot(object, 'digest', { size, finished: false, isOfOneTurn: eventLoop.isInAnyOrder });
  return object;
}

function openDigest(object) {
  const state = hostState(object, 'digest');
  if (isMisused(state.finished, state)) throw nodeError(ErrorPrototype, 'ERR_CRYPTO_HASH_FINALIZED', 'the digest has been taken already');
  return state;
}

function Hash(algorithm, options) {
  checkOptions(options, { outputLength: Expect.unchecked });
  return startDigest(instanceFor(this, Hash), digestSize(algorithm), options);
}

function Hmac(algorithm, key, options) {
  needKey(key);
  return startDigest(instanceFor(this, Hmac), digestSize(algorithm), options);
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

// The digest can still be taken after the stream has ended.
const streamMembers = assignMembers('crypto.Hash.prototype', {}, {
  _transform: (chunk, encoding, callback) => callback(),
  _flush(callback) {
    callback(null, anyBuffer(hostState(this, 'digest').size));
  },
});
deriveConstructor('crypto.Hash.prototype', Hash, LazyTransform, { ...digestMembers, ...streamMembers });
deriveConstructor('crypto.Hmac.prototype', Hmac, LazyTransform, { ...digestMembers, ...streamMembers });
assignMembers('crypto.Hmac.prototype', Hmac.prototype, {
  // Unlike a hash, it gives an empty result when it is asked again.
  digest(encoding) {
    const state = hostState(this, 'digest');
    const size = isMisused(state.finished, state) ? 0 : state.size;
    state.finished = true;
    return anyOutput(size, encoding);
  },
});
assignMembers('crypto.Hash.prototype', Hash.prototype, {
  copy() {
    return startDigest($create(Hash.prototype), openDigest(this).size);
  },
});

assignMembers('crypto', exports, { Hash, Hmac, LazyTransform, digestSize, anyOutput, needKey });
