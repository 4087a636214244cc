// What all streams share: the base class, destruction, and the link to the outside.
//
// A stream that the program implements runs as a state machine. An *external*
// stream, such as a socket, has its other end in the operating system: it keeps
// no queue, and its events are tasks. Once tasks run in any order, the state of any
// stream is too uncertain to be worth following, and each step becomes a task too.

// uses core/base.js: MaxArrayLength, NodeMajor
// uses core/define.js: append, appendAll, defineMethods
// uses node/checks.js: whenAborted
// uses node/loop.js: nextTick, runEitherLater, runRepeatedly, runSoon
// uses node/support.js: abortError, anyCount, assignMembers, deriveConstructor, invalidValue, optionOf, placedAt
// uses node/support.js: unmodelledEvent

const EventEmitter = require('events');

function Stream(options) {
  $call(EventEmitter, this, options);
}

deriveConstructor('Stream.prototype', Stream, EventEmitter, {
  pipe(destination, options) {
    // The listeners are switched off, which costs far less than removing them from uncertain lists.
    const link = { destination, isActive: true };
    const onData = (chunk) => {
      try {
        if (link.isActive && destination.writable !== false && destination.write(chunk) === false) this.pause?.();
      } catch (error) {
        // Later releases of Node 24 hand the error to the destination.
        if (NodeMajor < 24 || this._readableState === undefined || $anyBoolean()) $rethrow(error, $origin(error));
        destination.destroy(placedAt(error, $origin(error)));
      }
    };
    const onDrain = () => link.isActive && this.resume?.();
    const onEnd = () => link.isActive && destination.end();
    if (this._readableState !== undefined) append(this._readableState.links, link);
    this.on('data', onData);
    destination.on('drain', onDrain);
    if (!destination._isStdio && optionOf(options, 'end') !== false) {
      if (this._readableState?.endEmitted) nextTick(onEnd);
      else this.on('end', onEnd);
      if (this._readableState === undefined) this.on('close', () => link.isActive && !destination.writableEnded && destination.destroy?.());
    }
    if (this._readableState !== undefined && !destination._isStdio) {
      const unpipe = () => this.unpipe(destination);
      destination.on('finish', unpipe);
      destination.on('close', unpipe);
    }
    destination.emit('pipe', this);
    if (this._readableState !== undefined) this.resume();
    return destination;
  },
});

// From Node 22 on it is larger, but not on Windows.
function defaultHighWaterMark(objectMode) {
  if (objectMode) return 16;
  return NodeMajor < 22 ? 16384 : $host('processKnown') ? 65536 : $oneOf(16384, 65536);
}

// The fields that the states of both sides have. `side` is 'readable' or 'writable'.
function createState(options, side) {
  const objectMode = !!(optionOf(options, 'objectMode') || optionOf(options, `${side}ObjectMode`));
  const highWaterMark = optionOf(options, 'highWaterMark') ?? optionOf(options, `${side}HighWaterMark`) ?? defaultHighWaterMark(objectMode);
  if (typeof highWaterMark !== 'number' || !(highWaterMark >= 0 && highWaterMark % 1 === 0)) throw invalidValue('the high-water mark is not a count');
  return {
    objectMode,
    highWaterMark,
    autoDestroy: optionOf(options, 'autoDestroy') !== false,
    emitClose: optionOf(options, 'emitClose') !== false,
    defaultEncoding: optionOf(options, 'defaultEncoding') || 'utf8',
    queue: [], length: 0, external: false, failure: null, endsItself: false, constructed: true, tearDown: undefined,
    destroyed: false, errored: null, errorEmitted: false, closed: false, closeEmitted: false,
  };
}

function setOnBothSides(stream, field, value) {
  if (stream._readableState !== undefined) stream._readableState[field] = value;
  if (stream._writableState !== undefined) stream._writableState[field] = value;
}

function eitherState(stream) {
  return stream._writableState ?? stream._readableState;
}

// An external stream changes these without an event that the program listens for.
const OutsideFlags = { __proto__: null, destroyed: true, closed: true, endEmitted: true, dataEmitted: true, finished: true, needDrain: true };

function fieldOf(state, field) {
  const value = state?.[field];
  if (!state?.external) return value;
  if (field === 'length') return anyCount();
  if (field === 'errored') return value ?? $oneOf(null, state.failure);
  return OutsideFlags[field] || (field === 'ending' && state.endsItself) ? value || $anyBoolean() : value;
}

function adoptMethods(stream, options, names) {
  for (let i = 0; i < names.length; i++) {
    if (typeof optionOf(options, names[i]) === 'function') stream[`_${names[i]}`] = options[names[i]];
  }
}

// `resume` goes on with the work that has waited for _construct.
function setUp(stream, options, resume) {
  $call(Stream, stream, options);
  adoptMethods(stream, options, ['destroy', 'construct']);
  const signal = optionOf(options, 'signal');
  if (signal) whenAborted(signal, () => stream.destroy(abortError(signal.reason)));
  if (typeof stream._construct !== 'function') return;
  setOnBothSides(stream, 'constructed', false);
  nextTick(() => stream._construct((error) => {
    setOnBothSides(stream, 'constructed', true);
    const tearDown = eitherState(stream).tearDown;
    if (tearDown !== undefined) tearDown(error);
    else if (error) failStream(stream, error);
    else nextTick(resume);
  }));
}

// Events are emitted in later ticks, when the place that caused them is gone.
function placed(error) {
  return placedAt(error, $here());
}

function emitError(stream, error) {
  if (eitherState(stream).errorEmitted) return;
  setOnBothSides(stream, 'errorEmitted', true);
  stream.emit('error', error);
}

function failStream(stream, error) {
  if (eitherState(stream).autoDestroy) return void stream.destroy(error);
  setOnBothSides(stream, 'errored', placed(error));
  return nextTick(() => emitError(stream, error));
}

function emitClose(stream) {
  setOnBothSides(stream, 'closeEmitted', true);
  if (eitherState(stream).emitClose) stream.emit('close');
}

function destroyWhenDone(stream) {
  const readable = stream._readableState;
  const writable = stream._writableState;
  if (eitherState(stream).autoDestroy && (readable === undefined || readable.endEmitted) && (writable === undefined || writable.finished)) stream.destroy();
}

const commonMembers = assignMembers('Stream.prototype', {}, {
  destroy(error, callback) {
    const state = eitherState(this);
    if (state.destroyed) {
      if (typeof callback === 'function') callback();
      return this;
    }
    setOnBothSides(this, 'destroyed', true);
    if (error) setOnBothSides(this, 'errored', placed(error));
    const schedule = state.external ? (run) => runSoon(run) : (run) => nextTick(run);
    const done = (failure) => {
      setOnBothSides(this, 'closed', true);
      if (failure) placed(failure);
      if (typeof callback === 'function') callback(failure);
      schedule(() => {
        if (failure) emitError(this, failure);
        emitClose(this);
      });
    };
    const tearDown = (other) => {
      try {
        this._destroy(error || other || null, done);
      } catch (thrown) {
        done(thrown);
      }
    };
    if (state.constructed) tearDown(undefined);
    else state.tearDown = tearDown;
    return this;
  },
  _destroy(error, callback) {
    callback(error);
  },
  get destroyed() {
    return fieldOf(eitherState(this), 'destroyed') ?? false;
  },
  set destroyed(value) {
    setOnBothSides(this, 'destroyed', value);
  },
  get closed() {
    return fieldOf(eitherState(this), 'closed') ?? false;
  },
  get errored() {
    return fieldOf(eitherState(this), 'errored') ?? null;
  },
});

// Gives a class a getter for fields of one of its states: `fields` maps each name to a field.
function exposeState(prototype, side, fields) {
  const names = $ownNames(fields);
  for (let i = 0; i < names.length; i++) {
    const field = fields[names[i]];
    defineMethods('Stream.prototype', prototype, {
      get [names[i]]() {
        return fieldOf(this[side], field);
      },
    });
  }
}

// Emits each of `events` any number of times, from the moment that it has a listener.
// It maps a name to a function that gives the arguments, or to null if the event has no model.
function emitWhenHeard(emitter, events) {
  const earlier = $getSlot(emitter, 'onListener');
  $setSlot(emitter, 'onListener', (name) => {
    if (earlier !== undefined) earlier(name);
    if (!$hasOwn(events, name)) return;
    const makeList = $ownValue(events, name) ?? unmodelledEvent(name);
    runRepeatedly(() => $apply(emitter.emit, emitter, appendAll([name], makeList())));
  });
}

// The same for events that come at most once.
function emitOnceWhenHeard(emitter, events) {
  const earlier = $getSlot(emitter, 'onListener');
  const started = $create(null);
  $setSlot(emitter, 'onListener', (name) => {
    if (earlier !== undefined) earlier(name);
    if (!$hasOwn(events, name) || started[name]) return;
    started[name] = true;
    const makeList = $ownValue(events, name);
    runEitherLater(() => $apply(emitter.emit, emitter, appendAll([name], makeList())), () => undefined);
  });
}

// Makes a stream external. It may fail at any time with `error`, which is then
// thrown unless it is `quiet` or there is a listener. `closeList` gives the arguments of 'close'.
function makeExternal(stream, error, quiet, closeList = () => []) {
  setOnBothSides(stream, 'external', true);
  setOnBothSides(stream, 'failure', error);
  setOnBothSides(stream, 'endsItself', stream.allowHalfOpen === false);
  const close = () => {
    setOnBothSides(stream, 'closed', true);
    return closeList();
  };
  const fail = () => {
    setOnBothSides(stream, 'destroyed', true);
    setOnBothSides(stream, 'errored', error);
    return [error];
  };
  const none = () => [];
  const events = { close, drain: none, prefinish: none };
  // Such a stream finishes when the other side ends, without a call of the program's.
  if (stream.allowHalfOpen === false) events.finish = none;
  if (quiet) {
    $setSlot(stream, 'failsQuietly', true);
    $setSlot(error, 'isQuiet', true);
    events.error = fail;
  } else {
    runEitherLater(() => undefined, () => stream.emit('error', fail()[0]));
  }
  if (stream._readableState !== undefined) {
    events.data = () => [anyChunk(stream)];
    events.readable = events.pause = events.resume = none;
    events.end = () => {
      stream._readableState.ended = stream._readableState.endEmitted = true;
      return [];
    };
  }
  emitWhenHeard(stream, events);
  return stream;
}

function anyChunk(stream) {
  return stream._readableState.encoding === null ? require('internal/buffer').anyBuffer($anyInteger(1, MaxArrayLength)) : $anyString();
}

// The documentation leaves open how many ticks lie between the events of a stream.
function noteStreamTiming() {
  $assume('the program is assumed not to depend on the exact tick in which a stream reads, writes or emits');
}

assignMembers('stream', exports, {
  Stream, defaultHighWaterMark, createState, adoptMethods, setUp, placed, failStream, destroyWhenDone, commonMembers, exposeState,
  emitWhenHeard, emitOnceWhenHeard, makeExternal, anyChunk, noteStreamTiming,
});
