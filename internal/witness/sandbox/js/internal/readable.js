// Readable streams. Data is never held back for a slow consumer.
'use strict';
const { spend } = require('internal/run');
const { nodeError, invalidType, caught } = require('internal/errors');
const { nextTick } = require('internal/loop');
const { derive, Stream, newState, fail, closeIfDone, shared, finished } = require('internal/stream_base');
const { Buffer } = require('buffer');
const EventEmitter = require('events');

function Readable(options) {
  if (!(this instanceof Readable)) return new Readable(options);
  this._readableState = Object.assign(newState(this, options, 'readable', ['read']), {
    flowing: null, endEmitted: false, reading: false, sync: true, pipes: [], decoder: null, encoding: null, woken: false, dataEmitted: false,
  });
  if (options?.encoding) this.setEncoding(options.encoding);
}

// Lets the consumer have what there is, in the next tick.
function wake(stream) {
  const state = stream._readableState;
  if (state.woken) return;
  state.woken = true;
  nextTick(() => {
    state.woken = false;
    if (stream.listenerCount('readable') > 0 && !state.destroyed) {
      if (state.length > 0 || state.ended) stream.emit('readable');
      else stream.read(0);
    }
    while (state.flowing && stream.read() !== null);
  });
}

function add(stream, given, encoding, inFront) {
  const state = stream._readableState;
  let chunk = given;
  spend(30);
  if (!inFront) state.reading = false;
  if (chunk === null) {
    const rest = state.ended ? '' : state.decoder?.end();
    if (rest) {
      state.buffer.push(rest);
      state.length += rest.length;
    }
    state.ended = true;
    wake(stream);
    return false;
  }
  if (!state.objectMode) {
    if (typeof chunk === 'string' || (chunk instanceof Uint8Array && !Buffer.isBuffer(chunk))) chunk = Buffer.from(chunk, encoding);
    if (chunk !== undefined && !Buffer.isBuffer(chunk)) return Boolean(fail(stream, invalidType('chunk')));
    if (chunk !== undefined && state.decoder) chunk = inFront ? chunk.toString(state.encoding) : state.decoder.write(chunk);
  }
  if (state.objectMode || chunk?.length > 0) {
    if (inFront ? state.endEmitted : state.ended) return Boolean(fail(stream, nodeError(Error, 'ERR_STREAM_PUSH_AFTER_EOF', 'stream.push() after EOF')));
    if (state.destroyed || state.errored) return false;
    if (state.flowing && state.length === 0 && !state.sync && stream.listenerCount('data') > 0) {
      state.dataEmitted = true;
      stream.emit('data', chunk);
    } else {
      state.length += state.objectMode ? 1 : chunk.length;
      state.buffer[inFront ? 'unshift' : 'push'](chunk);
    }
  }
  wake(stream);
  return !state.ended && state.length < state.highWaterMark;
}

function take(state, size) {
  if (state.length === 0 || size <= 0 || (size > state.length && !state.ended && !state.objectMode)) return null;
  if (state.objectMode || (size === undefined && state.flowing)) {
    state.length -= state.objectMode ? 1 : state.buffer[0].length;
    return state.buffer.shift();
  }
  const all = state.decoder ? state.buffer.join('') : Buffer.concat(state.buffer), part = all.slice(0, size);
  state.length -= part.length;
  state.buffer = state.length > 0 ? [all.slice(part.length)] : [];
  return part;
}

derive(Readable, Stream, {
  _read() { throw nodeError(Error, 'ERR_METHOD_NOT_IMPLEMENTED', 'The _read() method is not implemented'); },
  push(chunk, encoding) { return add(this, chunk, encoding, false); },
  unshift(chunk, encoding) { return add(this, chunk, encoding, true); },
  read(size) {
    const state = this._readableState;
    spend(20);
    if (!state.ended && !state.reading && !state.destroyed && !state.errored && (state.length === 0 || state.length < state.highWaterMark)) {
      state.reading = state.sync = true;
      try {
        this._read(state.highWaterMark);
      } catch (error) {
        caught(error);
        fail(this, error);
      }
      state.sync = false;
    }
    const chunk = take(state, size);
    if (state.length === 0 && state.ended && !state.endEmitted) {
      nextTick(() => {
        if (state.endEmitted || state.length > 0 || state.errored || state.closed) return;
        state.endEmitted = true;
        this.emit('end');
        if (this.allowHalfOpen === false && this.writable) nextTick(() => this.end());
        closeIfDone(this);
      });
    }
    if (chunk !== null && !state.errorEmitted && !state.closed) {
      state.dataEmitted = true;
      this.emit('data', chunk);
    }
    return chunk;
  },
  on(name, listener) {
    const state = this._readableState;
    EventEmitter.prototype.on.call(this, name, listener);
    if (name === 'data' && state.flowing !== false) this.resume();
    if (name === 'readable') {
      state.flowing = false;
      wake(this);
    }
    return this;
  },
  resume() {
    const state = this._readableState;
    if (state.flowing) return this;
    state.flowing = this.listenerCount('readable') === 0;
    nextTick(() => this.emit('resume'));
    wake(this);
    return this;
  },
  pause() {
    const was = this._readableState.flowing;
    this._readableState.flowing = false;
    if (was !== false) this.emit('pause');
    return this;
  },
  isPaused() { return this._readableState.flowing === false; },
  setEncoding(encoding) {
    const state = this._readableState;
    state.decoder = new (require('string_decoder').StringDecoder)(encoding);
    state.encoding = state.decoder.encoding;
    const text = state.buffer.map((chunk) => state.decoder.write(chunk)).join('');
    if (!state.objectMode) [state.buffer, state.length] = [text ? [text] : [], text.length];
    return this;
  },
  pipe(target, options) {
    const data = (chunk) => target.write(chunk), end = () => options?.end === false || target._isStdio || target.end();
    const stop = () => this.unpipe(target);
    const error = (failure) => {
      stop();
      target.removeListener('error', error);
      if (target.listenerCount('error') === 0) target.emit('error', failure);
    };
    this._readableState.pipes.push({ target, data, end });
    if (this._readableState.endEmitted) nextTick(end);
    this.once('end', end).on('data', data);
    target.prependListener('error', error).once('close', stop).once('finish', stop).emit('pipe', this);
    this.resume();
    return target;
  },
  unpipe(target) {
    const state = this._readableState;
    for (const pipe of state.pipes.filter((other) => target === undefined || other.target === target)) {
      state.pipes.splice(state.pipes.indexOf(pipe), 1);
      this.removeListener('data', pipe.data).removeListener('end', pipe.end);
      if (state.pipes.length === 0) this.pause();
      pipe.target.emit('unpipe', this);
    }
    return this;
  },
  async *[Symbol.asyncIterator]() {
    let notify = () => {}, outcome;
    this.on('readable', () => notify());
    finished(this, { writable: false }, (error) => notify((outcome = { error })));
    try {
      for (;;) {
        const chunk = this.destroyed ? null : this.read();
        if (chunk !== null) yield chunk;
        else if (outcome?.error) throw outcome.error;
        else if (outcome) return;
        else await new Promise((resolve) => { notify = resolve; });
      }
    } finally {
      this.destroy();
    }
  },
  get readable() {
    const state = this._readableState;
    return Boolean(state) && state.readable !== false && !state.destroyed && !state.errorEmitted && !state.endEmitted;
  },
  set readable(readable) { if (this._readableState) this._readableState.readable = Boolean(readable); },
  get readableEnded() { return this._readableState.endEmitted; },
  get readableDidRead() { return this._readableState.dataEmitted; },
  get readableFlowing() { return this._readableState.flowing; },
  get readableLength() { return this._readableState.length; },
  get readableEncoding() { return this._readableState.encoding; },
  get readableObjectMode() { return this._readableState.objectMode; },
  get readableHighWaterMark() { return this._readableState.highWaterMark; },
});
derive(Readable, Stream, shared);
Readable.prototype.addListener = Readable.prototype.on;

Readable.from = (source, options) => {
  const items = typeof source === 'string' || Buffer.isBuffer(source) ? [source] : source;
  const iterator = items?.[Symbol.asyncIterator]?.() ?? items?.[Symbol.iterator]?.();
  if (iterator === undefined) throw invalidType('iterable');
  return new Readable({
    objectMode: true,
    ...options,
    async read() {
      try {
        const { done, value } = await iterator.next();
        if (!done && value === null) throw nodeError(TypeError, 'ERR_STREAM_NULL_VALUES', 'May not write null values to stream');
        this.push(done ? null : await value);
      } catch (error) {
        caught(error);
        this.destroy(error);
      }
    },
  });
};

module.exports = Readable;
