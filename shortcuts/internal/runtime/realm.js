// The realm in which analysed code runs. These files share one scope, which
// generated code sees too.
//
// The root prototypes are V8's own, so that literals and primitives find them, and
// they hold what the analysed program put there. So the runtime calls no method on
// an array, string or function, reads no key that its records lack, and grows only
// arrays that have no prototype.

/* global ask, newPrivateSymbol, arenaBuffer, marksBuffer, edgesBuffer, logBuffer */

const {
  create, getOwnPropertyDescriptor, getOwnPropertyNames, getOwnPropertySymbols, getPrototypeOf,
  hasOwn, is, isExtensible, keys, preventExtensions, setPrototypeOf,
} = Object;
const { apply, defineProperty, deleteProperty, ownKeys } = Reflect;
const { isArray } = Array;

const go = ask;
const arena = new Int32Array(arenaBuffer);
const marks = new Uint8Array(marksBuffer);
const recentEdges = new Int32Array(edgesBuffer);
const log = new Int32Array(logBuffer);

// Tags that analysed code cannot see. No trap fires for them and no object inherits
// them, but a primitive shows those of its prototype.
const ADDRESS = newPrivateSymbol(); // in the abstract heap, once it needs one
const CLEAN = newPrivateSymbol(); // true if Go has it as it is, false if it has changed since
const CODE = newPrivateSymbol(); // of whatever can be called: see codeOf
const ENV = newPrivateSymbol(); // of a closure
const SLOTS = newPrivateSymbol(); // a record of its slots
const SEAL = newPrivateSymbol(); // of a seal: what is known of it
const EXOTIC = newPrivateSymbol();
const ODD = newPrivateSymbol(); // it may have a property that no assignment would make
const LOCKED = newPrivateSymbol(); // a record of the keys that count as not configurable
const PARTIAL = newPrivateSymbol(); // it is only partly known: see partial.js
const CALLS = newPrivateSymbol(); // of a native accessor: the function that it stands for
const STATE = newPrivateSymbol(); // true on the state of an environment

const GLOBAL = {};

// In the order of code.Root.
const roots = [
  GLOBAL, Object.prototype, Function.prototype, Array.prototype, String.prototype,
  Number.prototype, Boolean.prototype, Symbol.prototype, BigInt.prototype,
];

// Makes a function of a method, with the receiver as its first argument.
const uncurry = Function.prototype.bind.bind(Function.prototype.call);
const descriptionOf = uncurry(getOwnPropertyDescriptor(Symbol.prototype, 'description').get);

// A binding in its dead zone.
const EMPTY = {};

const Bare = create(null);

// A record that inherits nothing. Unlike create(null), it is not a hash table.
function newRecord() {
  return create(Bare);
}

function newList() {
  return setPrototypeOf([], null);
}

function push(list, item) {
  list[list.length] = item;
}

// V8's own symbols may stay, since analysed code has others.
function wipeRoots() {
  Error.stackTraceLimit = 0;
  for (let i = 0; i < roots.length; i++) {
    const names = getOwnPropertyNames(roots[i]);
    for (let j = names.length - 1; j >= 0; j--) deleteProperty(roots[i], names[j]);
    roots[i][ODD] = true;
  }
}
