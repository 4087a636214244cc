// node:events. As in Node, `_events` maps a name to a listener or to an array of
// them. An array is never changed, so that emit need not copy it. A host object
// learns of new listeners through its slot 'onListener', and starts its tasks only then.

// uses core/base.js: AsyncIteratorPrototype, ErrorPrototype, IterationDone, SymbolHasInstance
// uses core/define.js: append, appendAll, argumentAt, defineValue, elementAt, listFrom
// uses core/iteration.js: iterResultOf
// uses core/jobs.js: enqueueJob
// uses core/methods.js: getPrototypeOf, ownKeys
// uses core/objects.js: inheritsFrom, ordinaryHasInstance
// uses core/promises.js: fulfillPromise, newPromise, promiseResolve, rejectPromise, resolvePromise
// uses builtins/promise.js: PromiseConstructor
// uses builtins/symbol.js: SymbolDispose, symbolFor
// uses node/checks.js: Expect, checkOptions, needBoolean, needFunction, needNumber, needObject, needOptions
// uses node/loop.js: nextTick
// uses node/support.js: abortError, anyCount, assignMembers, hostState, invalidType, nodeError, optionOf, originOfError
// uses node/support.js: outOfRange

const errorMonitor = $newSymbol('events.errorMonitor');
const captureRejectionSymbol = symbolFor('nodejs.rejection');

function EventEmitter(options) {
  $call(EventEmitter.init, this, options);
}

// An object with the slot 'hasLooseClass' may be of more of Node's classes than its prototypes show.
defineValue(EventEmitter, SymbolHasInstance, function (value) {
  return ordinaryHasInstance(this, value) || ($hasSlot(value, 'hasLooseClass') && $hasSlot(this, 'builtIn') && $anyBoolean());
}, 0);

function listenersOf(emitter, name) {
  const events = emitter._events;
  const found = events === undefined ? undefined : events[name];
  if (found === undefined) return [];
  return typeof found === 'function' ? [found] : found;
}

function unwrap(listener) {
  return listener.listener ?? listener;
}

function addListener(emitter, name, listener, first) {
  needFunction(listener);
  if (emitter._events === undefined) {
    emitter._events = $create(null);
    emitter._eventsCount = 0;
  } else if (emitter._events.newListener !== undefined) {
    emitter.emit('newListener', name, unwrap(listener));
  }
  if ($hasSlot(emitter, 'onListener')) $call(hostState(emitter, 'onListener'), undefined, name);
  const events = emitter._events;
  const present = events[name];
  if (present === undefined) {
    events[name] = listener;
    emitter._eventsCount++;
  } else {
    const others = typeof present === 'function' ? [present] : present;
    events[name] = first ? appendAll([listener], others) : appendAll(listFrom(others, 0), [listener]);
  }
  return emitter;
}

function onlyOnce(emitter, name, listener) {
  needFunction(listener);
  let fired = false;
  const wrapper = (...list) => {
    if (fired) return undefined;
    emitter.removeListener(name, wrapper);
    fired = true;
    return $apply(listener, emitter, list);
  };
  wrapper.listener = listener;
  return wrapper;
}

// Whether it is a failure that the model gives only to a stream that has a listener for it.
function isQuiet(emitter, error) {
  return $hasSlot(emitter, 'failsQuietly') && $hasSlot(error, 'isQuiet');
}

function raiseUnheard(error) {
  if ($isObject(error) && inheritsFrom(error, ErrorPrototype)) $rethrow(error, originOfError(error));
  if ($isObject(error)) require('internal/inspect').inspect(error);
  const wrapper = nodeError(ErrorPrototype, 'ERR_UNHANDLED_ERROR', "the 'error' event has no listener");
  wrapper.context = error;
  throw wrapper;
}

function callListener(emitter, listener, name, list) {
  const result = $apply(listener, emitter, list);
  if (!$hasSlot(emitter, 'capturesRejections') || name === 'error' || typeof result?.then !== 'function') return;
  result.then(undefined, (reason) => nextTick(() => {
    const handler = emitter[captureRejectionSymbol];
    if (typeof handler === 'function') $apply(handler, emitter, appendAll([reason, name], list));
    else emitter.emit('error', reason);
  }));
}

function needLimit(limit) {
  if (!(needNumber(limit) >= 0)) throw outOfRange('the limit is negative');
  return limit;
}

const prototype = assignMembers('EventEmitter.prototype', EventEmitter.prototype, {
  _events: undefined,
  _eventsCount: 0,
  _maxListeners: undefined,
  setMaxListeners(limit) {
    this._maxListeners = needLimit(limit);
    return this;
  },
  getMaxListeners() {
    return this._maxListeners ?? EventEmitter.defaultMaxListeners;
  },
  emit(name, ...list) {
    const events = this._events;
    if (name === 'error' && events?.[errorMonitor] !== undefined) $apply(this.emit, this, appendAll([errorMonitor], list));
    const found = events === undefined ? undefined : events[name];
    if (found === undefined) {
      if (name === 'error' && !isQuiet(this, argumentAt(list, 0))) raiseUnheard(argumentAt(list, 0));
      return false;
    }
    if (typeof found === 'function') callListener(this, found, name, list);
    else for (let i = 0; i < found.length; i++) callListener(this, found[i], name, list);
    return true;
  },
  addListener(name, listener) {
    return addListener(this, name, listener, false);
  },
  prependListener(name, listener) {
    return addListener(this, name, listener, true);
  },
  once(name, listener) {
    this.on(name, onlyOnce(this, name, listener));
    return this;
  },
  prependOnceListener(name, listener) {
    this.prependListener(name, onlyOnce(this, name, listener));
    return this;
  },
  removeListener(name, listener) {
    needFunction(listener);
    const present = listenersOf(this, name);
    let index = present.length - 1;
    while (index >= 0 && elementAt(present, index) !== listener && elementAt(present, index).listener !== listener) index--;
    if (index < 0) return this;
    const kept = [];
    for (let i = 0; i < present.length; i++) {
      if (i !== index) append(kept, elementAt(present, i));
    }
    const events = this._events;
    if (kept.length > 0) {
      events[name] = kept.length === 1 ? elementAt(kept, 0) : kept;
    } else {
      delete events[name];
      this._eventsCount--;
    }
    if (events.removeListener !== undefined) this.emit('removeListener', name, unwrap(listener));
    return this;
  },
  removeAllListeners(...given) {
    const events = this._events;
    if (events === undefined) return this;
    if (given.length === 0) {
      const names = ownKeys(events);
      for (let i = 0; i < names.length; i++) {
        if (elementAt(names, i) !== 'removeListener') removeEvery(this, elementAt(names, i));
      }
    }
    removeEvery(this, given.length === 0 ? 'removeListener' : given[0]);
    return this;
  },
  listeners(name) {
    const present = listenersOf(this, name);
    const listeners = [];
    for (let i = 0; i < present.length; i++) append(listeners, unwrap(elementAt(present, i)));
    return listeners;
  },
  rawListeners(name) {
    return listFrom(listenersOf(this, name), 0);
  },
  listenerCount(name, listener) {
    const present = listenersOf(this, name);
    if (listener === undefined || listener === null) return present.length;
    let count = 0;
    for (let i = 0; i < present.length; i++) {
      if (elementAt(present, i) === listener || elementAt(present, i).listener === listener) count++;
    }
    return count;
  },
  eventNames() {
    return this._eventsCount > 0 ? ownKeys(this._events) : [];
  },
});
prototype.on = prototype.addListener;
prototype.off = prototype.removeListener;

function removeEvery(emitter, name) {
  const events = emitter._events;
  if (events.removeListener !== undefined) {
    const present = listenersOf(emitter, name);
    for (let i = present.length - 1; i >= 0; i--) emitter.removeListener(name, elementAt(present, i));
  } else if (events[name] !== undefined) {
    delete events[name];
    emitter._eventsCount--;
  }
}

// Listens on an emitter or an EventTarget, and returns the function that stops it.
function listen(source, name, listener) {
  if (typeof source?.on === 'function') {
    source.on(name, listener);
    return () => source.removeListener(name, listener);
  }
  if (typeof source?.addEventListener !== 'function') throw invalidType('the argument is not an emitter');
  source.addEventListener(name, listener);
  return () => source.removeEventListener(name, listener);
}

// Listens for an event, and for what ends the wait for it: an error or an abort.
function watch(emitter, name, options, onEvent, onFailure) {
  checkOptions(options, { signal: Expect.signal });
  const signal = optionOf(options, 'signal');
  if (signal?.aborted) throw abortError(signal.reason);
  const stops = [listen(emitter, name, (...list) => onEvent(list))];
  if (name !== 'error' && typeof emitter.on === 'function') append(stops, listen(emitter, 'error', onFailure));
  if (signal !== undefined) append(stops, listen(signal, 'abort', () => onFailure(abortError(signal.reason))));
  return () => {
    for (let i = 0; i < stops.length; i++) $call(elementAt(stops, i), undefined);
  };
}

// The iterator of events.on. Either events wait for calls of next, or calls wait for events.
function iterateEvents(emitter, name, options) {
  const state = { events: [], taken: 0, waiting: [], served: 0, failure: undefined, closed: false };
  const stops = [];
  const takeWaiting = () => (state.served < state.waiting.length ? elementAt(state.waiting, state.served++) : undefined);
  const close = () => {
    for (let i = 0; i < stops.length; i++) $call(elementAt(stops, i), undefined);
    state.closed = true;
    for (let promise = takeWaiting(); promise !== undefined; promise = takeWaiting()) fulfillPromise(promise, iterResultOf(IterationDone));
    return promiseResolve(PromiseConstructor, iterResultOf(IterationDone));
  };
  const fail = (error) => {
    const promise = takeWaiting();
    if (promise === undefined) state.failure = { error };
    else rejectPromise(promise, error, originOfError(error));
    close();
  };
  append(stops, watch(emitter, name, options, (list) => {
    const promise = takeWaiting();
    if (promise === undefined) append(state.events, list);
    else fulfillPromise(promise, iterResultOf(list));
  }, fail));
  const closers = optionOf(options, 'close') ?? [];
  for (let i = 0; i < closers.length; i++) append(stops, listen(emitter, closers[i], close));
  return assignMembers('AsyncIterator', $create(AsyncIteratorPrototype), {
    next() {
      const promise = newPromise();
      const failure = state.failure;
      if (state.taken < state.events.length) {
        fulfillPromise(promise, iterResultOf(elementAt(state.events, state.taken++)));
      } else if (failure !== undefined) {
        state.failure = undefined;
        rejectPromise(promise, failure.error, originOfError(failure.error));
      } else if (state.closed) {
        fulfillPromise(promise, iterResultOf(IterationDone));
      } else {
        append(state.waiting, promise);
      }
      return promise;
    },
    return: () => close(),
    throw: (error) => fail(needObject(error)),
  });
}

module.exports = assignMembers('events', EventEmitter, {
  addAbortListener(signal, listener) {
    if (needObject(signal).aborted) enqueueJob(() => listener());
    else signal.addEventListener('abort', needFunction(listener), { once: true });
    return { __proto__: null, [SymbolDispose]: () => signal.removeEventListener('abort', listener) };
  },
  async once(emitter, name, options = undefined) {
    needOptions(options, {});
    const promise = newPromise();
    const stop = watch(emitter, name, options, (list) => {
      stop();
      resolvePromise(promise, list);
    }, (error) => {
      stop();
      rejectPromise(promise, error, originOfError(error));
    });
    return promise;
  },
  on: (emitter, name, options = undefined) => iterateEvents(emitter, name, options),
  getEventListeners(emitter, name) {
    if (typeof emitter.listeners === 'function') return emitter.listeners(name);
    return require('internal/event_target').callbacksOf(emitter, name);
  },
  getMaxListeners: (emitter) => (typeof emitter.getMaxListeners === 'function' ? emitter.getMaxListeners() : anyCount()),
  EventEmitter,
  usingDomains: false,
  captureRejectionSymbol,
  captureRejections: false,
  errorMonitor,
  defaultMaxListeners: 10,
  setMaxListeners(limit = EventEmitter.defaultMaxListeners, ...emitters) {
    needLimit(limit);
    if (emitters.length === 0) EventEmitter.defaultMaxListeners = limit;
    for (let i = 0; i < emitters.length; i++) {
      const emitter = elementAt(emitters, i);
      if (typeof emitter.setMaxListeners === 'function') emitter.setMaxListeners(limit);
      else if (typeof emitter.addEventListener !== 'function') throw invalidType('the argument is not an emitter');
    }
  },
  init(options) {
    if (this._events === undefined || this._events === getPrototypeOf(this)?._events) {
      this._events = $create(null);
      this._eventsCount = 0;
    }
    this._maxListeners = this._maxListeners || undefined;
    if (optionOf(options, 'captureRejections')) needBoolean(options.captureRejections);
    if (optionOf(options, 'captureRejections') || EventEmitter.captureRejections) $setSlot(this, 'capturesRejections', true);
  },
  listenerCount: (emitter, name) => emitter.listenerCount(name),
});
