// What readable and writable streams share: their end, by error or otherwise.
'use strict';
const { nodeError } = require('internal/errors');
const { nextTick } = require('internal/loop');
const { lacks } = require('internal/missing');
const EventEmitter = require('events');

function derive(Class, Parent, members) {
  Object.setPrototypeOf(Class, Parent);
  Object.setPrototypeOf(Class.prototype, Parent.prototype);
  Object.defineProperties(Class.prototype, Object.getOwnPropertyDescriptors(members));
  return Class;
}

function Stream() {
  EventEmitter.call(this);
}

derive(Stream, EventEmitter, {
  pipe(target, options) {
    this.on('data', (chunk) => target.writable === false || target.write(chunk));
    if (options?.end !== false && !target._isStdio) this.once('end', () => target.end());
    target.emit('pipe', this);
    return target;
  },
});

// Sets up one side of a stream. `side` is 'readable' or 'writable'.
function newState(stream, options, side, hooks) {
  if (options?.signal !== undefined || options?.construct !== undefined || stream._construct !== undefined) lacks('a stream with a signal or a construct');
  for (const name of [...hooks, 'destroy']) if (typeof options?.[name] === 'function') stream[`_${name}`] = options[name];
  Stream.call(stream);
  const objectMode = Boolean(options?.objectMode || options?.[`${side}ObjectMode`]);
  return {
    objectMode, highWaterMark: options?.highWaterMark ?? options?.[`${side}HighWaterMark`] ?? (objectMode ? 16 : 16384), buffer: [], length: 0, ended: false,
    autoDestroy: options?.autoDestroy !== false, emitClose: options?.emitClose !== false, destroyed: false, closed: false, errored: null, errorEmitted: false,
  };
}

const statesOf = (stream) => [stream._readableState, stream._writableState].filter(Boolean);
const setAll = (stream, changes) => statesOf(stream).forEach((state) => Object.assign(state, changes));

function emitError(stream, error) {
  if (statesOf(stream).some((state) => state.errorEmitted)) return;
  setAll(stream, { errorEmitted: true });
  stream.emit('error', error);
}

function fail(stream, error) {
  const [state] = statesOf(stream);
  if (state.autoDestroy) return void stream.destroy(error);
  setAll(stream, { errored: state.errored ?? error });
  return state.destroyed ? undefined : nextTick(emitError, stream, error);
}

// Destroys a stream of which both sides are done.
function closeIfDone(stream) {
  const { _readableState: read, _writableState: written } = stream;
  if ((read ?? written).autoDestroy && (!read || read.endEmitted) && (!written || written.finished)) stream.destroy();
}

const shared = {
  destroy(error, callback) {
    if (statesOf(this).some((state) => state.destroyed)) return this;
    setAll(this, { destroyed: true, errored: error ?? null });
    const done = (failure) => {
      setAll(this, { closed: true });
      callback?.(failure);
      nextTick(() => {
        if (failure) emitError(this, failure);
        if (statesOf(this).some((state) => state.emitClose)) this.emit('close');
      });
    };
    try {
      this._destroy(error ?? null, done);
    } catch (thrown) {
      require('internal/errors').caught(thrown);
      done(thrown);
    }
    return this;
  },
  _destroy(error, callback) { callback(error); },
  get destroyed() { return statesOf(this).some((state) => state.destroyed); },
  set destroyed(destroyed) { setAll(this, { destroyed }); },
  get closed() { return statesOf(this).some((state) => state.closed); },
  get errored() { return statesOf(this)[0]?.errored ?? null; },
};

function finished(stream, options, last) {
  const callback = last ?? options;
  const { _readableState: read, _writableState: written } = stream;
  let reading = options.readable !== false && read !== undefined && !read.endEmitted;
  let writing = options.writable !== false && (written === undefined ? typeof stream.write === 'function' && !stream.writableFinished : !written.finished);
  let called = false;
  const settle = (...error) => called || ((called = true), callback.apply(stream, error));
  const listeners = {
    end() {
      reading = false;
      if (!writing) settle();
    },
    finish() {
      writing = false;
      if (!reading) settle();
    },
    error: settle,
    close: () => (stream.errored ? settle(stream.errored) : reading || writing ? settle(nodeError(Error, 'ERR_STREAM_PREMATURE_CLOSE', 'Premature close')) : settle()),
  };
  for (const name in listeners) stream.on(name, listeners[name]);
  if (stream.closed || !(reading || writing)) nextTick(listeners.close);
  return () => Object.keys(listeners).forEach((name) => stream.removeListener(name, listeners[name]));
}

module.exports = { derive, Stream, newState, fail, closeIfDone, shared, finished };
