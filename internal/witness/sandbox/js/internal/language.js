// Makes V8's built-ins those of the modelled Node, with a clock and with chance that repeat.
'use strict';
const { settings } = require('internal/engine');
const { run, eachRun, varies } = require('internal/run');
const { caught } = require('internal/errors');
const { loop } = require('internal/loop');
const { lacks, defineLazy } = require('internal/missing');

const define = (holder, name, value) => Object.defineProperty(holder, name, { value, writable: true, configurable: true });

// A witness must hold at each of these times, and for chance at both ends of its range.
const Times = [Date.UTC(2026, 0, 5, 9, 30), Date.UTC(2027, 6, 18, 22, 59, 58, 7), Date.UTC(2031, 10, 29, 3, 1, 11, 512), Date.UTC(2040, 1, 29, 14, 44, 31, 999)];
let seed, readings;
eachRun(() => {
  seed = Math.imul(run.variant + 1, 0x9e3779b1);
  readings = 0;
});

function random() {
  const variant = varies();
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  const even = (seed >>> 0) / 2 ** 32;
  return variant === 1 ? even / 1e4 : variant === 2 ? 1 - (even + 1e-6) / 1e4 : even;
}

// Time passes for a program that waits for it.
const elapsed = () => loop.now + ++readings * (varies() % 2 === 0 ? 0.01 : 1.5);
const now = () => Math.floor(Times[run.variant % Times.length] + elapsed());

const EngineDate = Date;
define(Math, 'random', random);
define(Date, 'now', now);
define(globalThis, 'Date', new Proxy(Date, {
  apply: () => `${new EngineDate(now())}`,
  construct: (target, list, newTarget) => Reflect.construct(target, list.length === 0 ? [now()] : list, newTarget === Date ? target : newTarget),
}));
define(EngineDate.prototype, 'constructor', Date);

// A handler of a rejection is a catch clause too.
const { then } = Promise.prototype;
define(Promise.prototype, 'then', {
  then(onFulfilled, onRejected) {
    return Reflect.apply(then, this, [onFulfilled, typeof onRejected !== 'function' ? onRejected : (error) => {
      caught(error);
      return onRejected(error);
    }]);
  },
}.then);

const copy = (list) => Array.prototype.slice.call(Array.from({ length: list.length }, (_, i) => list[i]));
const LoneSurrogates = /\p{Surrogate}/gu;

function group(items, keyOf, toKey) {
  const groups = new Map();
  let index = 0;
  for (const item of items) {
    const key = toKey(keyOf(item, index++));
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

// What the embedded V8 may be too old for: a holder, the first Node that has these members, and the members.
// A run that calls one of those that are only named is abandoned.
const TypedArrayPrototype = Object.getPrototypeOf(Uint8Array.prototype);
const IteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
const Recent = [
  [Array.prototype, 20, {
    toReversed() { return copy(this).reverse(); },
    toSorted(compare) { return copy(this).sort(compare); },
    toSpliced(...list) {
      const result = copy(this);
      result.splice(...list);
      return result;
    },
  }, 'with'],
  [String.prototype, 20, {
    isWellFormed() { return `${this}`.search(LoneSurrogates) < 0; },
    toWellFormed() { return `${this}`.replace(LoneSurrogates, '\ufffd'); },
  }, ''],
  [TypedArrayPrototype, 20, {}, 'toReversed toSorted with'],
  [ArrayBuffer.prototype, 20, {}, 'resize'],
  [Symbol, 20, { dispose: Symbol.for('nodejs.dispose'), asyncDispose: Symbol.for('nodejs.asyncDispose') }, ''],
  [globalThis, 20, {}, 'WebAssembly'],
  [Object, 22, { groupBy: (items, keyOf) => Object.setPrototypeOf(Object.fromEntries(group(items, keyOf, (key) => (typeof key === 'symbol' ? key : `${key}`))), null) }, ''],
  [Map, 22, { groupBy: (items, keyOf) => group(items, keyOf, (key) => key) }, ''],
  [Promise, 22, {
    withResolvers() {
      const made = { promise: undefined };
      made.promise = new this((resolve, reject) => Object.assign(made, { resolve, reject }));
      return made;
    },
  }, ''],
  [Array, 22, {}, 'fromAsync'],
  [ArrayBuffer.prototype, 22, {}, 'transfer transferToFixedLength'],
  [Set.prototype, 22, {}, 'union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom'],
  [IteratorPrototype, 22, {}, 'map filter take drop flatMap reduce toArray forEach some every find'],
  [globalThis, 22, {}, 'Iterator'],
  [Promise, 24, {}, 'try'],
  [RegExp, 24, {}, 'escape'],
  [Error, 24, {}, 'isError'],
  [Math, 24, {}, 'f16round'],
  [Atomics, 24, {}, 'pause'],
  [DataView.prototype, 24, {}, 'getFloat16 setFloat16'],
  [globalThis, 24, {}, 'Float16Array DisposableStack AsyncDisposableStack SuppressedError'],
];

for (const [holder, since, written, named] of Recent) {
  for (const name of [...Object.keys(written), ...named.split(' ').filter(Boolean)]) {
    if (settings.node < since) Reflect.deleteProperty(holder, name);
    else if (name in holder) continue;
    else if (holder === globalThis) defineLazy(holder, name, false, () => lacks(name));
    else define(holder, name, written[name] ?? (() => lacks(name)));
  }
}
for (const name of ['wait', 'waitAsync']) define(Atomics, name, () => lacks(`Atomics.${name}`));

module.exports = { random, elapsed, Times };
