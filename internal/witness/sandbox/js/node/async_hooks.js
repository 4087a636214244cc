'use strict';

exports.AsyncResource = class AsyncResource {
  runInAsyncScope(action, receiver, ...list) { return Reflect.apply(action, receiver, list); }
  bind(action, receiver) { return receiver === undefined ? action : action.bind(receiver); }
  emitDestroy() { return this; }
  static bind(action) { return action; }
};
