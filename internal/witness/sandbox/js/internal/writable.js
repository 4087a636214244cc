// Writable streams.
'use strict';
const { spend } = require('internal/run');
const { nodeError, invalidType, caught } = require('internal/errors');
const { nextTick } = require('internal/loop');
const { derive, Stream, newState, fail, closeIfDone, shared } = require('internal/stream_base');
const { Buffer } = require('buffer');

function Writable(options) {
  if (!(this instanceof Writable)) return new Writable(options);
  this._writableState = Object.assign(newState(this, options, 'writable', ['write', 'writev', 'final']), {
    decodeStrings: options?.decodeStrings !== false, defaultEncoding: options?.defaultEncoding ?? 'utf8',
    writing: false, corked: 0, needDrain: false, ending: false, finalCalled: false, finished: false,
  });
}

// A duplex stream inherits from Readable alone.
Object.defineProperty(Writable, Symbol.hasInstance, {
  value(object) {
    return Function.prototype[Symbol.hasInstance].call(this, object) || (this === Writable && (object?._writableState !== undefined || object instanceof require('stream').Duplex));
  },
});

function advance(stream) {
  const state = stream._writableState;
  if (state.writing || state.corked > 0 || state.errored || state.destroyed) return;
  if (state.buffer.length > 0) writeFirst(stream, state);
  else if (state.ending && !state.finalCalled) finish(stream, state);
}

function writeFirst(stream, state) {
  const { chunk, encoding, size, callback } = state.buffer.shift();
  let isSync = true, called = false;
  state.writing = true;
  stream._write(chunk, encoding, (error) => {
    if (called) return fail(stream, nodeError(Error, 'ERR_MULTIPLE_CALLBACK', 'Callback called multiple times'));
    called = true;
    state.writing = false;
    state.length -= size;
    if (error) state.errored ??= error;
    else if (state.buffer.length > 0) advance(stream);
    const after = () => {
      if (state.needDrain && state.length === 0 && !state.ending) {
        state.needDrain = false;
        stream.emit('drain');
      }
      callback?.(error ?? null);
      if (error) fail(stream, error);
      else advance(stream);
    };
    return isSync ? nextTick(after) : after();
  });
  isSync = false;
}

function finish(stream, state) {
  const done = (error) => {
    if (error) return fail(stream, error);
    stream.emit('prefinish');
    return nextTick(() => {
      if (state.errored || state.destroyed) return;
      state.finished = true;
      stream.emit('finish');
      closeIfDone(stream);
    });
  };
  state.finalCalled = true;
  if (typeof stream._final !== 'function') return done();
  try {
    return stream._final(done);
  } catch (error) {
    caught(error);
    return done(error);
  }
}

const lastFunction = (...list) => list.findLast((item) => typeof item === 'function');

derive(Writable, Stream, {
  _write(chunk, encoding, callback) {
    if (!this._writev) throw nodeError(Error, 'ERR_METHOD_NOT_IMPLEMENTED', 'The _write() method is not implemented');
    this._writev([{ chunk, encoding }], callback);
  },
  _writev: null,
  write(given, option, last) {
    const state = this._writableState, callback = lastFunction(option, last);
    let chunk = given, encoding = (typeof option === 'string' && option) || state.defaultEncoding;
    spend(30);
    if (chunk === null) throw nodeError(TypeError, 'ERR_STREAM_NULL_VALUES', 'May not write null values to stream');
    if (!state.objectMode && typeof chunk !== 'string' && !(chunk instanceof Uint8Array)) throw invalidType('chunk');
    if (!state.objectMode && (typeof chunk !== 'string' || state.decodeStrings)) [chunk, encoding] = [Buffer.isBuffer(chunk) ? chunk : Buffer.from(chunk, encoding), 'buffer'];
    if (state.ending || state.destroyed) {
      const error = state.ending ? nodeError(Error, 'ERR_STREAM_WRITE_AFTER_END', 'write after end') : nodeError(Error, 'ERR_STREAM_DESTROYED', 'Cannot call write after a stream was destroyed');
      if (callback) nextTick(callback, error);
      fail(this, error);
      return false;
    }
    const size = state.objectMode ? 1 : chunk.length;
    const hasRoom = (state.length += size) < state.highWaterMark;
    state.needDrain ||= !hasRoom;
    state.buffer.push({ chunk, encoding, size, callback });
    advance(this);
    return hasRoom && !state.errored && !state.destroyed;
  },
  end(chunk, encoding, last) {
    const state = this._writableState, callback = lastFunction(chunk, encoding, last);
    if (chunk != null && typeof chunk !== 'function') Writable.prototype.write.call(this, chunk, typeof encoding === 'string' ? encoding : undefined);
    if (callback !== undefined) require('internal/stream_base').finished(this, { readable: false }, callback);
    state.corked = 0;
    state.ending = state.ended = true;
    advance(this);
    return this;
  },
  cork() { this._writableState.corked++; },
  uncork() {
    this._writableState.corked = Math.max(0, this._writableState.corked - 1);
    advance(this);
  },
  setDefaultEncoding(encoding) { return Object.assign(this._writableState, { defaultEncoding: encoding }) && this; },
  get writable() {
    const state = this._writableState;
    return Boolean(state) && state.writable !== false && !state.destroyed && !state.errored && !state.ending;
  },
  set writable(writable) { if (this._writableState) this._writableState.writable = Boolean(writable); },
  get writableEnded() { return this._writableState.ending; },
  get writableFinished() { return this._writableState.finished; },
  get writableLength() { return this._writableState.length; },
  get writableNeedDrain() { return this._writableState.needDrain; },
  get writableObjectMode() { return this._writableState.objectMode; },
  get writableHighWaterMark() { return this._writableState.highWaterMark; },
});

module.exports = derive(Writable, Stream, shared);
