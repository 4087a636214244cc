// node:async_hooks. Contexts are not followed across turns, so outside `run`
// a storage may give any store that it has held.

// uses core/base.js: Configurable
// uses node/checks.js: needFunction, needString
// uses node/foreign.js: unmodelledValues
// uses node/support.js: anyCount, assignMembers, hostState

// Set while a function runs in a context that was captured earlier.
const contexts = { areSwitched: false };

function callInOtherContext(callback, receiver, list) {
  const before = contexts.areSwitched;
  contexts.areSwitched = true;
  try {
    return $apply(callback, receiver, list);
  } finally {
    contexts.areSwitched = before;
  }
}

class AsyncResource {
  constructor(type) {
    needString(type);
  }

  runInAsyncScope(callback, receiver, ...list) {
    return callInOtherContext(callback, receiver, list);
  }

  bind(callback, receiver) {
    return bind(callback, receiver, this);
  }

  emitDestroy() {
    return this;
  }

  asyncId() {
    return anyCount();
  }

  triggerAsyncId() {
    return anyCount();
  }

  static bind(callback, type, receiver) {
    return bind(callback, receiver, new AsyncResource(''));
  }
}

function bind(callback, receiver, resource) {
  needFunction(callback);
  function bound(...list) {
    return callInOtherContext(callback, receiver === undefined ? this : receiver, list);
  }
  $defineData(bound, 'length', callback.length, Configurable);
  bound.asyncResource = resource;
  return bound;
}

function remember(storage, store) {
  const state = hostState(storage, 'storage');
  state.held = $oneOf(state.held, store);
  return state;
}

function runWith(storage, store, callback, list) {
  const state = remember(storage, store);
  const outer = state.current;
  state.current = { store };
  try {
    return $apply(callback, null, list);
  } finally {
    state.current = outer;
  }
}

class AsyncLocalStorage {
  constructor() {
    // isNested holds while only `run` and `exit` have set the store.
    $setSlot(this, 'storage', { held: undefined, current: undefined, isNested: true });
  }

  run(store, callback, ...list) {
    return runWith(this, store, callback, list);
  }

  exit(callback, ...list) {
    return runWith(this, undefined, callback, list);
  }

  enterWith(store) {
    remember(this, store).isNested = false;
  }

  getStore() {
    const state = hostState(this, 'storage');
    return state.current === undefined || !state.isNested || contexts.areSwitched ? state.held : state.current.store;
  }

  disable() {
    hostState(this, 'storage').isNested = false;
  }

  static bind(callback) {
    return AsyncResource.bind(callback);
  }

  static snapshot() {
    return (callback, ...list) => callInOtherContext(callback, undefined, list);
  }
}

unmodelledValues('AsyncLocalStorage.prototype', AsyncLocalStorage.prototype, 'enabled kResourceStore');

assignMembers('async_hooks', exports, { AsyncLocalStorage, AsyncResource, executionAsyncId: () => anyCount(), triggerAsyncId: () => anyCount() });
