// node:async_hooks. Contexts are not followed across turns, so a storage may give any store it has held.

class AsyncResource {
  constructor(type) {
    needString(type);
  }

  runInAsyncScope(callback, receiver, ...list) {
    return $apply(callback, receiver, list);
  }

  bind(callback, receiver) {
    return bind(callback, receiver);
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
    return bind(callback, receiver);
  }
}

function bind(callback, receiver) {
  needFunction(callback);
  function bound(...list) {
    return $apply(callback, receiver === undefined ? this : receiver, list);
  }
  $defineData(bound, 'length', callback.length, Configurable);
  return bound;
}

function remember(storage, store) {
  const state = hostState(storage, 'storage');
  state.held = $oneOf(state.held, store);
}

class AsyncLocalStorage {
  constructor() {
    $setSlot(this, 'storage', { held: undefined });
  }

  run(store, callback, ...list) {
    remember(this, store);
    return $apply(callback, null, list);
  }

  exit(callback, ...list) {
    return $apply(callback, null, list);
  }

  enterWith(store) {
    remember(this, store);
  }

  getStore() {
    return hostState(this, 'storage').held;
  }

  disable() {}

  static bind(callback) {
    return bind(callback, undefined);
  }

  static snapshot() {
    return (callback, ...list) => $apply(callback, undefined, list);
  }
}

assignMembers('async_hooks', exports, { AsyncLocalStorage, AsyncResource, executionAsyncId: () => anyCount(), triggerAsyncId: () => anyCount() });
unmodelledFunctions('async_hooks', exports, 'createHook executionAsyncResource');
unmodelledObjects('async_hooks', exports, 'asyncWrapProviders');
