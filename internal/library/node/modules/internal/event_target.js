// DOMException, events and aborting (DOM Standard 2 and 3).

// uses core/base.js: Enumerable, ErrorPrototype, Hidden, MaxArrayLength, TypeErrorPrototype
// uses core/define.js: append, appendAll, defineToStringTag, defineValue, elementAt, listFrom
// uses core/errors.js: requireObject
// uses core/iteration.js: forEachIterated, getIterator
// uses core/promises.js: isPromise, subscribeToPromise
// uses node/checks.js: isAbsent, needArguments, needInteger
// uses node/leaves-text.js: hostSplit
// uses node/loop.js: nextTick
// uses node/names.js: completeClass
// uses node/support.js: assignMembers, hostState, invalidType, isMisused, isProgramFunction, nodeError, optionOf
// uses node/timers.js: TimeoutPrototype, startTimer, timerDelay

const ExceptionCodes = { __proto__: null, InvalidCharacterError: 5, AbortError: 20, TimeoutError: 23, DataCloneError: 25, Error: 0 };

class DOMException {
  constructor(message = '', options = 'Error') {
    const name = typeof options === 'object' ? (options?.name ?? 'Error') : options;
    $setSlot(this, 'exception', { message: `${message}`, name: `${name}` });
    $defineData(this, 'stack', $anyString(), Hidden);
    if ($isObject(options) && 'cause' in options) $defineData(this, 'cause', options.cause, Hidden);
  }

  get name() {
    return hostState(this, 'exception').name;
  }

  get message() {
    return hostState(this, 'exception').message;
  }

  get code() {
    return ExceptionCodes[hostState(this, 'exception').name] ?? $anyInteger(0, 25);
  }
}
$setPrototype(DOMException.prototype, ErrorPrototype);

const LegacyCodes = hostSplit(
  'INDEX_SIZE DOMSTRING_SIZE HIERARCHY_REQUEST WRONG_DOCUMENT INVALID_CHARACTER NO_DATA_ALLOWED NO_MODIFICATION_ALLOWED NOT_FOUND NOT_SUPPORTED INUSE_ATTRIBUTE INVALID_STATE SYNTAX INVALID_MODIFICATION NAMESPACE INVALID_ACCESS VALIDATION TYPE_MISMATCH SECURITY NETWORK ABORT URL_MISMATCH QUOTA_EXCEEDED TIMEOUT INVALID_NODE_TYPE DATA_CLONE', ' ');
for (let i = 0; i < LegacyCodes.length; i++) {
  defineValue(DOMException, `${LegacyCodes[i]}_ERR`, defineValue(DOMException.prototype, `${LegacyCodes[i]}_ERR`, i + 1, Enumerable), Enumerable);
}

function domException(reason, name) {
  const exception = new DOMException($anyString(), name);
  $setSlot(exception, 'reason', reason);
  return exception;
}

// Gives a class a getter for each of some fields of the record in a slot.
function exposeFields(prototype, slot, names) {
  const keys = hostSplit(names, ' ');
  for (let i = 0; i < keys.length; i++) {
    assignMembers('Event.prototype', prototype, {
      get [keys[i]]() {
        return hostState(this, slot)[keys[i]];
      },
    });
  }
}

class Event {
  constructor(type, options = undefined) {
    needArguments(arguments, 1);
    if (!isAbsent(options)) requireObject(options);
    $setSlot(this, 'event', {
      type: `${type}`, bubbles: !!optionOf(options, 'bubbles'), cancelable: !!optionOf(options, 'cancelable'), composed: !!optionOf(options, 'composed'),
      target: null, srcElement: null, currentTarget: null, eventPhase: 0, defaultPrevented: false, returnValue: true,
      cancelBubble: false, isTrusted: false, timeStamp: $anyNumber(), stopped: false,
    });
  }

  preventDefault() {
    const state = hostState(this, 'event');
    state.defaultPrevented = state.cancelable;
    state.returnValue = !state.cancelable;
  }

  stopImmediatePropagation() {
    hostState(this, 'event').stopped = true;
  }

  get cancelBubble() {
    return hostState(this, 'event').cancelBubble;
  }

  set cancelBubble(value) {
    if (value) this.stopPropagation();
  }

  stopPropagation() {
    hostState(this, 'event').cancelBubble = true;
  }

  composedPath() {
    const target = hostState(this, 'event').currentTarget;
    return target === null ? [] : [target];
  }
}
exposeFields(Event.prototype, 'event',
  'type bubbles cancelable composed target srcElement currentTarget eventPhase defaultPrevented returnValue isTrusted timeStamp');
assignMembers('Event', Event, { NONE: 0, CAPTURING_PHASE: 1, AT_TARGET: 2, BUBBLING_PHASE: 3 });

class CustomEvent extends Event {
  constructor(type, options = undefined) {
    needArguments(arguments, 1);
    super(type, options);
    $setSlot(this, 'detail', optionOf(options, 'detail') ?? null);
  }

  get detail() {
    return hostState(this, 'detail');
  }
}

function listenersOf(target, type) {
  return hostState(target, 'eventListeners')[type] ?? [];
}

function isCapturing(options) {
  return !!($isObject(options) ? options.capture : options);
}

function addListener(target, type, callback, options) {
  const signal = optionOf(options, 'signal');
  if (callback === undefined || callback === null || signal?.aborted) return;
  if (!$isObject(callback)) throw invalidType('the listener is not a function or an object');
  const capture = isCapturing(options);
  const present = listenersOf(target, type);
  for (let i = 0; i < present.length; i++) {
    if (elementAt(present, i).callback === callback && elementAt(present, i).capture === capture) return;
  }
  const listener = { callback, capture, once: !!optionOf(options, 'once'), removed: false };
  hostState(target, 'eventListeners')[type] = appendAll(listFrom(present, 0), [listener]);
  signal?.addEventListener('abort', () => removeListener(target, type, callback, capture));
}

function removeListener(target, type, callback, capture) {
  const present = listenersOf(target, type);
  const kept = [];
  for (let i = 0; i < present.length; i++) {
    const listener = elementAt(present, i);
    if (listener.callback === callback && listener.capture === capture) listener.removed = true;
    else append(kept, listener);
  }
  hostState(target, 'eventListeners')[type] = kept;
}

// What a listener throws or rejects with becomes an uncaught exception.
function invoke(target, callback, event) {
  const raise = (error, origin) => nextTick(() => $rethrow(error, origin));
  try {
    const result = typeof callback === 'function' ? $call(callback, target, event) : callback.handleEvent?.(event);
    if (isPromise(result)) subscribeToPromise(result, () => undefined, raise);
  } catch (error) {
    raise(error, $origin(error));
  }
}

function dispatch(target, event) {
  if (!$hasSlot(event, 'event')) throw invalidType('the argument is not an event');
  const state = hostState(event, 'event');
  if (isMisused(state.eventPhase !== 0)) throw nodeError(ErrorPrototype, 'ERR_EVENT_RECURSION', 'the event is being dispatched already');
  state.target = state.srcElement = state.currentTarget = target;
  state.eventPhase = 2;
  const listeners = listenersOf(target, state.type);
  for (let i = 0; i < listeners.length; i++) {
    const listener = elementAt(listeners, i);
    // Most of Node's own listeners cannot be stopped.
    if (listener.removed || (state.stopped && (typeof listener.callback !== 'function' || isProgramFunction(listener.callback) || $anyBoolean()))) continue;
    if (listener.once) removeListener(target, state.type, listener.callback, listener.capture);
    invoke(target, listener.callback, event);
    state.currentTarget = $oneOf(null, target);
    state.eventPhase = $oneOf(0, 2);
  }
  state.currentTarget = null;
  state.eventPhase = 0;
  return !state.defaultPrevented;
}

class EventTarget {
  constructor() {
    $setSlot(this, 'eventListeners', $create(null));
  }

  addEventListener(type, callback, options = undefined) {
    needArguments(arguments, 2);
    if (!isAbsent(options) && typeof options !== 'boolean') requireObject(options);
    addListener(this, `${type}`, callback, options);
  }

  removeEventListener(type, callback, options = undefined) {
    needArguments(arguments, 2);
    removeListener(this, `${type}`, callback, optionOf(options, 'capture') === true);
  }

  dispatchEvent(event) {
    return dispatch(this, event);
  }
}

function createSignal() {
  const signal = $construct(EventTarget, AbortSignal, []);
  $setSlot(signal, 'signal', { aborted: false, reason: undefined, onabort: null, hasHandler: false, dependents: [] });
  return signal;
}

function abort(signal, reason) {
  const state = hostState(signal, 'signal');
  if (state.aborted) return signal;
  state.aborted = true;
  state.reason = reason === undefined ? domException('the operation is aborted', 'AbortError') : reason;
  const event = new Event('abort');
  hostState(event, 'event').isTrusted = true;
  dispatch(signal, event);
  for (let i = 0; i < state.dependents.length; i++) abort(elementAt(state.dependents, i), state.reason);
  return signal;
}

class AbortSignal extends EventTarget {
  constructor() {
    throw nodeError(TypeErrorPrototype, 'ERR_ILLEGAL_CONSTRUCTOR', 'a signal comes from a controller');
  }

  get onabort() {
    return hostState(this, 'signal').onabort;
  }

  set onabort(handler) {
    const state = hostState(this, 'signal');
    state.onabort = handler;
    if (!state.hasHandler) addListener(this, 'abort', (event) => (typeof state.onabort === 'function' ? $call(state.onabort, this, event) : undefined));
    state.hasHandler = true;
  }

  throwIfAborted() {
    if (this.aborted) throw this.reason;
  }

  static abort(reason = undefined) {
    return abort(createSignal(), reason);
  }

  static timeout(delay) {
    const signal = createSignal();
    const reason = domException('the operation has timed out', 'TimeoutError');
    startTimer(TimeoutPrototype, () => abort(signal, reason), [], timerDelay(needInteger(delay, 0, MaxArrayLength)), false).unref();
    return signal;
  }

  static any(sources) {
    const signal = createSignal();
    forEachIterated(getIterator(sources), (source) => {
      if (source.aborted) abort(signal, source.reason);
      else append(hostState(source, 'signal').dependents, signal);
    });
    return signal;
  }
}
exposeFields(AbortSignal.prototype, 'signal', 'aborted reason');

class AbortController {
  constructor() {
    $setSlot(this, 'controlledSignal', createSignal());
  }

  get signal() {
    return hostState(this, 'controlledSignal');
  }

  abort(reason = undefined) {
    abort(hostState(this, 'controlledSignal'), reason);
  }
}

function callbacksOf(target, type) {
  const listeners = listenersOf(target, type);
  const callbacks = [];
  for (let i = 0; i < listeners.length; i++) append(callbacks, elementAt(listeners, i).callback);
  return callbacks;
}

const classes = [DOMException, Event, CustomEvent, EventTarget, AbortSignal, AbortController];
for (let i = 0; i < classes.length; i++) {
  defineToStringTag(classes[i].prototype, classes[i].name);
  exports[classes[i].name] = completeClass(`globalThis.${classes[i].name}`, classes[i]);
}
assignMembers('global', exports, { domException, callbacksOf, exposeFields });
