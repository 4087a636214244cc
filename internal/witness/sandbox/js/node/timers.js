'use strict';
const { need } = require('internal/errors');
const { schedule, cancel } = require('internal/loop');
const { defineLazy } = require('internal/missing');

const tasks = new WeakMap();

class Timeout {
  constructor(callback, delay, list, repeats) {
    need('function', callback, 'callback');
    const action = () => {
      if (repeats) schedule(tasks.get(this), delay);
      Reflect.apply(callback, this, list);
    };
    this._idleTimeout = delay;
    tasks.set(this, schedule({ action, referenced: true }, delay));
  }

  ref() { return Object.assign(tasks.get(this), { referenced: true }) && this; }
  unref() { return Object.assign(tasks.get(this), { referenced: false }) && this; }
  hasRef() { return tasks.get(this).referenced; }
  refresh() { return (this._destroyed || schedule(tasks.get(this), this._idleTimeout)) && this; }
  close() { return clear(this) ?? this; }
}

function clear(timer) {
  if (!tasks.has(timer)) return;
  timer._destroyed = true;
  cancel(tasks.get(timer));
}

const duration = (delay) => (delay * 1 >= 1 && delay * 1 < 2 ** 31 ? Math.trunc(delay) : 1);
// An immediate that the program's first turn sets may come before a timer of one millisecond, or after it.
const soon = () => (require('internal/loop').loop.now === 0 && require('internal/run').varies() % 2 === 1 ? 1.5 : 0);

Object.assign(exports, {
  setTimeout: (callback, delay, ...list) => new Timeout(callback, duration(delay), list, false),
  setInterval: (callback, delay, ...list) => new Timeout(callback, duration(delay), list, true),
  setImmediate: (callback, ...list) => new Timeout(callback, soon(), list, false),
  clearTimeout: clear,
  clearInterval: clear,
  clearImmediate: clear,
});
for (const name of ['setTimeout', 'setImmediate']) defineLazy(exports[name], Symbol.for('nodejs.util.promisify.custom'), true, () => require('timers/promises')[name]);
