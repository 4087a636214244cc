'use strict';
const { run, spend } = require('internal/run');
const { need, nodeError } = require('internal/errors');

function EventEmitter() {
  if (this._events === undefined || this._events === Object.getPrototypeOf(this)._events) {
    this._events = Object.create(null);
    this._eventsCount = 0;
  }
  this._maxListeners ||= undefined;
}

const listenersOf = (emitter, name) => [].concat(emitter._events?.[name] ?? []);

function store(emitter, name, list) {
  if (emitter._events === undefined) EventEmitter.call(emitter);
  emitter._eventsCount += (list.length > 0) - (name in emitter._events);
  if (list.length === 0) delete emitter._events[name];
  else emitter._events[name] = list.length === 1 ? list[0] : list;
  return emitter;
}

function add(emitter, name, listener, first) {
  need('function', listener, 'listener');
  if (emitter._events?.newListener !== undefined) emitter.emit('newListener', name, listener.listener ?? listener);
  const list = listenersOf(emitter, name);
  spend(10 + list.length);
  return store(emitter, name, first ? [listener, ...list] : [...list, listener]);
}

function onceOnly(emitter, name, listener) {
  need('function', listener, 'listener');
  let fired = false;
  const wrapper = (...list) => {
    if (fired) return undefined;
    fired = true;
    emitter.removeListener(name, wrapper);
    return Reflect.apply(listener, emitter, list);
  };
  wrapper.listener = listener;
  return wrapper;
}

Object.assign(EventEmitter.prototype, {
  _events: undefined,
  _eventsCount: 0,
  _maxListeners: undefined,
  setMaxListeners(n) {
    this._maxListeners = n;
    return this;
  },
  getMaxListeners() { return this._maxListeners ?? EventEmitter.defaultMaxListeners; },
  emit(name, ...list) {
    const listeners = this._events?.[name];
    spend(5);
    if (listeners === undefined) {
      if (name !== 'error') return false;
      throw list[0] instanceof Error ? list[0] : nodeError(Error, 'ERR_UNHANDLED_ERROR', 'Unhandled error.');
    }
    if (typeof listeners === 'function') Reflect.apply(listeners, this, list);
    else for (const listener of listeners) Reflect.apply(listener, this, list);
    return true;
  },
  on(name, listener) { return add(this, name, listener, false); },
  prependListener(name, listener) { return add(this, name, listener, true); },
  once(name, listener) { return this.on(name, onceOnly(this, name, listener)); },
  prependOnceListener(name, listener) { return this.prependListener(name, onceOnly(this, name, listener)); },
  removeListener(name, listener) {
    need('function', listener, 'listener');
    const list = listenersOf(this, name);
    const index = list.findLastIndex((other) => other === listener || other.listener === listener);
    if (index < 0) return this;
    list.splice(index, 1);
    store(this, name, list);
    if (this._events.removeListener !== undefined) this.emit('removeListener', name, listener);
    return this;
  },
  removeAllListeners(...names) {
    for (const name of names.length > 0 ? [names[0]] : this.eventNames()) store(this, name, []);
    return this;
  },
  listeners(name) { return listenersOf(this, name).map((listener) => listener.listener ?? listener); },
  rawListeners(name) { return listenersOf(this, name); },
  listenerCount(name) { return listenersOf(this, name).length; },
  eventNames() { return Reflect.ownKeys(this._events ?? {}); },
});
EventEmitter.prototype.addListener = EventEmitter.prototype.on;
EventEmitter.prototype.off = EventEmitter.prototype.removeListener;

module.exports = Object.assign(EventEmitter, {
  EventEmitter,
  defaultMaxListeners: 10,
  captureRejections: false,
  errorMonitor: Symbol('events.errorMonitor'),
  setMaxListeners() {},
  listenerCount: (emitter, name) => emitter.listenerCount(name),
  once: (emitter, name) => new Promise((resolve, reject) => {
    run.effects++;
    if (name !== 'error') emitter.once('error', reject);
    emitter.once(name, (...list) => {
      emitter.removeListener('error', reject);
      resolve(list);
    });
  }),
});
