// The realm in which analysed code runs. These files share one scope, which
// generated code sees too.
//
// The root prototypes are V8's own, so that literals and primitives find them, and
// they hold what the analysed program put there. So the runtime calls no method on
// an array, string or function, reads no key that its records lack, and grows only
// arrays that have no prototype.

/* global ask, newPrivateSymbol, arenaBuffer, marksBuffer, edgesBuffer, logBuffer, codeBuffer */

const {
  create, getOwnPropertyDescriptor, getOwnPropertyNames, getOwnPropertySymbols, getPrototypeOf,
  hasOwn, is, isExtensible, keys, preventExtensions, setPrototypeOf,
} = Object;
const { apply, defineProperty, deleteProperty, ownKeys } = Reflect;
const { isArray } = Array;
const { parse } = JSON;

const go = ask;
const arena = new Int32Array(arenaBuffer);
const marks = new Uint8Array(marksBuffer);
const recentEdges = new Int32Array(edgesBuffer);
const log = new Int32Array(logBuffer);
const program = new Int32Array(codeBuffer);

// Tags that no trap fires for and no object inherits.
const SEAL = newPrivateSymbol(); // of a seal: what is known of it
const LOCKED = newPrivateSymbol(); // a record of the keys that count as not configurable: see objects.js
const PARTIAL = newPrivateSymbol(); // it is only partly known: see partial.js
const CALLS = newPrivateSymbol(); // of a native accessor: the function that it stands for
const STATE = newPrivateSymbol(); // true on the state of an environment

// Tags that hot code adds, or looks for in vain, which V8 optimises only for ordinary
// symbols. Those are inherited, so most hold or name the object that has them.
const CLEAN = Symbol(); // Go has it as it is; null if it is queued to be sent
const ADDRESS = Symbol(); // in the abstract heap, once it needs one
const EXOTIC = Symbol();
const ODD = Symbol(); // it is not as a literal and assignments to names and indices would make it
const SLOTS = Symbol(); // a record of its slots, whose OWNER it is
const OWNER = Symbol();
const CODE = Symbol(); // of each function, and only to be read from one: see code.js
const ENV = Symbol(); // of a closure

function isTag(key) {
  return key === CLEAN || key === EXOTIC || key === ODD || key === SLOTS || key === ADDRESS;
}

/** @param {string | symbol} key @returns {boolean} whether it is a tag, or one that only functions have */
function isAnyTag(key) {
  return isTag(key) || key === CODE || key === ENV;
}

// What a proxy among the prototypes of o does with the assignment of a tag.
function defineTag(o, tag, v) {
  return defineProperty(o, tag, { __proto__: null, value: v, writable: true, enumerable: true, configurable: true });
}

const GLOBAL = {};
const ArrayPrototype = Array.prototype, ObjectPrototype = Object.prototype;

// In the order of code.Root.
const roots = [
  GLOBAL, Object.prototype, Function.prototype, Array.prototype, String.prototype,
  Number.prototype, Boolean.prototype, Symbol.prototype, BigInt.prototype,
];

// Makes a function of a method, with the receiver as its first argument.
const uncurry = Function.prototype.bind.bind(Function.prototype.call);
const invoke = uncurry(Function.prototype.call);
const pop = uncurry(Array.prototype.pop), shift = uncurry(Array.prototype.shift);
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

// The methods of strings that generated code and inlined leaves use, as s[native.slice](1).
const native = newRecord();
for (const name of [
  'charAt', 'charCodeAt', 'codePointAt', 'endsWith', 'includes', 'indexOf', 'lastIndexOf', 'slice', 'startsWith', 'substr', 'substring', 'trim',
]) {
  String.prototype[(native[name] = Symbol())] = String.prototype[name];
}

// The symbols that are not the analysed program's.
const nativeSymbols = new Set([CLEAN, ADDRESS, EXOTIC, ODD, SLOTS, OWNER, CODE, ENV, ...roots.flatMap(getOwnPropertySymbols)]);

// V8's own symbols may stay, since analysed code has others.
function wipeRoots() {
  Error.stackTraceLimit = 0;
  for (let i = 0; i < roots.length; i++) {
    const names = getOwnPropertyNames(roots[i]);
    for (let j = names.length - 1; j >= 0; j--) deleteProperty(roots[i], names[j]);
    roots[i][ODD] = roots[i];
    // Deleting has made it a hash table, and for-in on an heir has V8 undo that.
    for (const key in create(roots[i])) deleteProperty(roots[i], key);
  }
}
