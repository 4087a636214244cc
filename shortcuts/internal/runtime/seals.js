// Seals: the tokens for values that are not known. A seal is a proxy whose every
// trap stops the run. Its target is a function, so that generated code needs only
// `typeof x === 'function'` to find where a closer look is due.

const seals = new Map();

// Set once a seal may stand for a binding in its dead zone.
var someSealMayBeEmpty = false;

function sealTouched() {
  stop('an unknown value is used');
}

const sealTraps = {
  __proto__: null,
  getPrototypeOf: sealTouched,
  setPrototypeOf: sealTouched,
  isExtensible: sealTouched,
  preventExtensions: sealTouched,
  getOwnPropertyDescriptor: sealTouched,
  defineProperty: sealTouched,
  // While the mirror is updated, `in` only asks whether an assignment is safe.
  has: () => !running || sealTouched(),
  get(target, key, receiver) {
    if (key === CODE) return sealCode;
    if (key === ENV) return lentEnv;
    if (!isTag(key)) sealTouched();
    if (key === SLOTS && isSeal(receiver)) sealPassesTest(receiver);
    return undefined;
  },
  set: (target, key, v, receiver) => (isAnyTag(key) ? defineTag(receiver, key, v) : sealTouched()),
  deleteProperty: sealTouched,
  ownKeys: sealTouched,
  apply: sealTouched,
  construct: sealTouched,
};

// Stands in for the keys or slots of an object that are not known.
const opaque = new Proxy(sealTouched, sealTraps);

const sealCode = newCode(-1, () => stop('an unknown function is called'), true);

// The seal of an abstract value. traits holds its kinds, and whether it may be truthy and falsy.
function sealOf(word, traits) {
  let seal = seals.get(word);
  if (seal === undefined) {
    seal = new Proxy(sealTouched, sealTraps);
    // V8 lets a proxy have a private symbol only in this way.
    defineProperty(seal, SEAL, { __proto__: null, value: { word, traits }, writable: true, enumerable: false, configurable: true });
    if (traits & KindEmpty && !someSealMayBeEmpty) {
      someSealMayBeEmpty = true;
      dropAllCompiled();
    }
    seals.set(word, seal);
  }
  return seal;
}

function isSeal(v) {
  return typeof v === 'function' && v[CODE] === sealCode;
}

// Whether a seal is of the given kinds, if all its values agree.
function sealIs(seal, kinds) {
  const own = seal[SEAL].traits & KindEverything;
  if ((own & kinds) === 0) return false;
  return (own & ~kinds) === 0 || stop('the type of an unknown value is tested');
}

// What a test gives that no primitive passes, and that needs a look at an object.
function sealPassesTest(seal) {
  return (seal[SEAL].traits & KindAnyObject) !== 0 && stop('the class of an unknown object is tested');
}

const kindsByType = {
  __proto__: null,
  undefined: KindUndefined,
  boolean: KindBoolean,
  number: KindNumber,
  string: KindString,
  bigint: KindBigInt,
  symbol: KindSymbol,
  object: KindNull | KindObject,
  function: KindFunction,
};

// The next three take what V8 calls a function: a real one or a seal.

function typeOf(f) {
  if (f[CODE] !== sealCode) return 'function';
  for (const type in kindsByType) {
    if (sealIs(f, kindsByType[type])) return type;
  }
  return sealTouched();
}

function hasType(f, type) {
  return f[CODE] !== sealCode ? type === 'function' : sealIs(f, kindsByType[type] ?? 0);
}

function truthy(f) {
  if (f[CODE] !== sealCode || (f[SEAL].traits & MayBeFalsy) === 0) return true;
  return (f[SEAL].traits & MayBeTruthy) !== 0 && stop('the program branches on an unknown value');
}

function toBoolean(v) {
  return typeof v === 'function' ? truthy(v) : !!v;
}

// A value as a question takes it: itself, or its word in an array.
function portable(v) {
  if (typeof v === 'string' && v.length > 2 ** 24) stop('a very long string meets an unknown value');
  if (typeof v === 'symbol') return [TagSymbol * 2 ** 32 + symbolId(v)];
  if (isSeal(v)) return [v[SEAL].word];
  return isObject(v) ? [TagObject * 2 ** 32 + addressOf(v)] : v;
}

// The value that an answer gives: itself, or a seal's word and traits.
function fromAnswer(answer) {
  if (!isArray(answer)) return answer;
  return answer.length === 0 ? stop('the result depends on an unknown value') : sealOf(answer[0], answer[1]);
}

// How many more operations on seals this run may leave to the abstract domain.
var computations = 0;

function compute(question, op, a, b) {
  if (--computations < 0) stop('too many operations on unknown values');
  return fromAnswer(go(question, op, portable(a), portable(b)));
}
