// stream.Writable

// uses core/base.js: ErrorPrototype, MaxArrayLength, SymbolHasInstance, TypeErrorPrototype
// uses core/define.js: append, defineValue, elementAt, listFrom
// uses builtins/symbol.js: SymbolAsyncDispose
// uses node/loop.js: eventLoop, nextTick, runSoon
// uses node/names.js: completeClass
// uses node/support.js: anyCount, assignMembers, assumeStandardStreamWorks, callbackAmong, deferredError
// uses node/support.js: deriveConstructor, invalidType, isMisused, nodeError, optionOf, systemError

const { isAnyView, needEncoding, toBuffer } = require('internal/buffer');
const base = require('internal/stream_base');

const { Stream, failStream } = base;

function initWritable(stream, options) {
  const state = base.createState(options, 'writable');
  stream._writableState = assignMembers('WritableState', state, {
    ending: false, ended: false, finalCalled: false, finished: false, writing: false, corked: 0, needDrain: false,
    writeError: undefined, entries: undefined, onFinished: [], decodeStrings: optionOf(options, 'decodeStrings') !== false, writable: optionOf(options, 'writable') !== false,
  });
  needEncoding(state.defaultEncoding);
  if (!state.writable) state.ending = state.ended = state.finished = true;
  base.adoptMethods(stream, options, ['write', 'writev', 'final']);
}

function Writable(options) {
  const stream = $isObject(this) && this instanceof Writable ? this : $create(Writable.prototype);
  initWritable(stream, options);
  base.setUp(stream, options, () => flush(stream));
  return stream;
}

// A duplex stream counts as writable, though it inherits from Readable.
defineValue(Writable, SymbolHasInstance, function (value) {
  return $call(Stream[SymbolHasInstance], this, value) || (this === Writable && $isObject(value) && $hasSlot(value, 'isDuplex'));
}, 0);

// Hands what is queued to the implementation, if it is free.
function flush(stream) {
  const state = stream._writableState;
  if (eventLoop.isInAnyOrder) return flushLoosely(stream);
  if (state.writing || state.corked > 0 || state.destroyed || !state.constructed) return;
  const queue = state.queue;
  if (queue.length === 0) return maybeFinish(stream);
  base.noteStreamTiming();
  const isBatch = queue.length > 1 && typeof stream._writev === 'function';
  const batch = isBatch ? queue : [elementAt(queue, 0)];
  state.queue = listFrom(queue, batch.length);
  state.writing = true;
  let sync = true;
  const done = (error) => {
    if (isMisused(!state.writing)) return failStream(stream, nodeError(ErrorPrototype, 'ERR_MULTIPLE_CALLBACK', 'the callback is called twice'));
    state.writing = false;
    for (let i = 0; i < batch.length; i++) state.length -= elementAt(batch, i).size;
    if (error) state.errored = base.placed(error);
    else flush(stream);
    return sync ? nextTick(() => afterWrite(stream, batch, error)) : afterWrite(stream, batch, error);
  };
  if (isBatch) stream._writev(batch, done);
  else stream._write(batch[0].chunk, batch[0].encoding, done);
  sync = false;
}

function flushLoosely(stream) {
  const queue = stream._writableState.queue;
  const index = $anyInteger(0, MaxArrayLength);
  if (index < queue.length) writeLoosely(stream, elementAt(queue, index));
  runSoon(() => maybeFinish(stream));
  maybeFinish(stream);
}

function afterWrite(stream, batch, error) {
  const state = stream._writableState;
  if (!error && state.needDrain && state.length === 0 && !state.ending && !state.destroyed) {
    state.needDrain = false;
    stream.emit('drain');
  }
  for (let i = 0; i < batch.length; i++) $call(elementAt(batch, i).callback, undefined, error ?? null);
  if (error) failStream(stream, error);
  else maybeFinish(stream);
}

function maybeFinish(stream) {
  const state = stream._writableState;
  const isBusy = eventLoop.isInAnyOrder ? $anyBoolean() : state.length > 0 || state.writing || !state.constructed;
  if (!state.ending || state.finalCalled || isBusy || state.destroyed || state.errored) return;
  state.finalCalled = true;
  const done = (error) => {
    if (error) return failStream(stream, error);
    stream.emit('prefinish');
    return nextTick(() => nextTick(() => finish(stream)));
  };
  if (typeof stream._final !== 'function') return done(undefined);
  try {
    stream._final(done);
  } catch (error) {
    done(error);
  }
}

function finish(stream) {
  const state = stream._writableState;
  if (state.destroyed || state.errored) return;
  state.finished = true;
  callOnFinished(state, null);
  stream.emit('finish');
  if (!state.external) base.destroyWhenDone(stream);
}

function callOnFinished(state, error) {
  const callbacks = state.onFinished;
  state.onFinished = [];
  for (let i = 0; i < callbacks.length; i++) $call(elementAt(callbacks, i), undefined, error);
}

function checkChunk(state, chunk) {
  if (chunk === null) throw nodeError(TypeErrorPrototype, 'ERR_STREAM_NULL_VALUES', 'null cannot be a chunk');
  if (!state.objectMode && typeof chunk !== 'string' && !isAnyView(chunk)) throw invalidType('the chunk is not a string or a buffer');
}

function destroyedError() {
  return nodeError(ErrorPrototype, 'ERR_STREAM_DESTROYED', 'the stream is destroyed');
}

function createEntry(state, given, name, callback) {
  let chunk = given;
  let encoding = name;
  if (!state.objectMode && (typeof chunk !== 'string' || state.decodeStrings)) {
    chunk = toBuffer(chunk, name);
    encoding = 'buffer';
  }
  return { chunk, encoding, callback: callback ?? (() => undefined), size: state.objectMode ? 1 : chunk.length };
}

// The entry reaches the implementation now or at any later time, alone or in a batch.
function writeLoosely(stream, entry) {
  base.noteStreamTiming();
  const state = stream._writableState;
  state.length = anyCount();
  state.needDrain = $anyBoolean();
  state.entries = $oneOf(state.entries ?? entry, entry);
  const done = (error) => {
    runSoon(() => ($anyBoolean() ? entry.callback(error ?? state.errored) : stream.emit('drain')));
    if (error) failStream(stream, error);
  };
  const run = () => stream._write(entry.chunk, entry.encoding, done);
  runSoon(run);
  if (typeof stream._writev === 'function') runSoon(() => stream._writev($anyArray(state.entries, 1, MaxArrayLength), done));
  if ($anyBoolean()) run();
  return $anyBoolean();
}

function write(stream, chunk, encoding, callback) {
  const state = stream._writableState;
  checkChunk(state, chunk);
  if (encoding && typeof encoding !== 'function' && encoding !== 'buffer') needEncoding(encoding);
  if (isMisused(state.ending)) {
    const error = deferredError(ErrorPrototype, 'ERR_STREAM_WRITE_AFTER_END', 'the stream is written after its end');
    if (callback !== undefined) nextTick(() => callback(error));
    failStream(stream, error);
    return false;
  }
  if (state.external) {
    if (stream._isStdio) assumeStandardStreamWorks(stream);
    if (state.writeError !== undefined) runSoon(() => undefined, () => stream.emit('error', state.writeError));
    if (callback !== undefined) runSoon(() => callback($oneOf(undefined, null, systemError('the write may fail'))));
    return $anyBoolean();
  }
  if (state.destroyed) {
    if (callback !== undefined) nextTick(() => callback(destroyedError()));
    return false;
  }
  // Releases differ in whether an object has an encoding.
  const fallback = state.objectMode ? $oneOf(undefined, state.defaultEncoding) : state.defaultEncoding;
  const entry = createEntry(state, chunk, typeof encoding === 'string' ? encoding : fallback, callback);
  if (eventLoop.isInAnyOrder) return writeLoosely(stream, entry);
  state.length += entry.size;
  append(state.queue, entry);
  flush(stream);
  const hasRoom = state.length < state.highWaterMark;
  if (!hasRoom) state.needDrain = true;
  return hasRoom && !state.errored && !state.destroyed;
}

const members = assignMembers('Writable.prototype', {}, {
  write(chunk, encoding, callback) {
    return write(this, chunk, encoding, callbackAmong([encoding, callback]));
  },
  end(chunk, encoding, last) {
    const state = this._writableState;
    const callback = callbackAmong([chunk, encoding, last]);
    const hasChunk = chunk !== undefined && chunk !== null && typeof chunk !== 'function';
    const isRefused = hasChunk && state.destroyed;
    if (hasChunk) write(this, chunk, encoding, undefined);
    if (callback !== undefined && (state.finished || state.destroyed)) {
      nextTick(() => callback(nodeError(ErrorPrototype, $anyString(), 'the stream has already ended')));
    } else if (callback !== undefined) {
      append(state.onFinished, callback);
    }
    if (state.ending || (!state.external && (state.errored || isRefused))) return this;
    state.ending = state.ended = true;
    state.corked = 0;
    if (state.external) runSoon(() => finish(this), callback && (() => callOnFinished(state, state.errored ?? state.failure)));
    else flush(this);
    return this;
  },
  cork() {
    this._writableState.corked++;
  },
  uncork() {
    const state = this._writableState;
    if (state.corked > 0) state.corked--;
    if (!state.external) flush(this);
  },
  setDefaultEncoding(encoding) {
    needEncoding(typeof encoding === 'string' && encoding !== '' ? encoding : 'none');
    this._writableState.defaultEncoding = encoding;
    return this;
  },
  _write(chunk, encoding, callback) {
    if (typeof this._writev !== 'function') throw nodeError(ErrorPrototype, 'ERR_METHOD_NOT_IMPLEMENTED', '_write is not implemented');
    this._writev([{ chunk, encoding }], callback);
  },
  _writev: null,
  destroy(error, callback) {
    const state = this._writableState;
    if (!state.destroyed && (state.queue.length > 0 || state.onFinished.length > 0)) nextTick(() => abandon(state));
    return $call(base.commonMembers.destroy, this, error, callback);
  },
  get writable() {
    const state = this._writableState;
    return !!state?.writable && !state.ending && (state.external ? $anyBoolean() : !state.destroyed && !state.errored);
  },
  set writable(value) {
    if (this._writableState !== undefined) this._writableState.writable = !!value;
  },
  get writableAborted() {
    const state = this._writableState;
    return (state.destroyed || !!state.errored) && !state.finished;
  },
});

function abandon(state) {
  const queue = state.queue;
  state.queue = [];
  for (let i = 0; i < queue.length; i++) $call(elementAt(queue, i).callback, undefined, state.errored ?? destroyedError());
  callOnFinished(state, state.errored ?? destroyedError());
}

function addWritableMembers(prototype) {
  assignMembers('Writable.prototype', prototype, members);
  base.exposeState(prototype, '_writableState', {
    writableFinished: 'finished', writableObjectMode: 'objectMode', writableBuffer: 'queue', writableEnded: 'ending',
    writableNeedDrain: 'needDrain', writableHighWaterMark: 'highWaterMark', writableCorked: 'corked', writableLength: 'length',
  });
}

deriveConstructor('Writable.prototype', Writable, Stream, base.commonMembers);
addWritableMembers(Writable.prototype);
assignMembers('Writable.prototype', Writable.prototype, {
  [SymbolAsyncDispose]() {
    return require('internal/pipeline').dispose(this, this.writableFinished);
  },
  pipe() {
    failStream(this, nodeError(ErrorPrototype, 'ERR_STREAM_CANNOT_PIPE', 'the stream is not readable'));
  },
});

completeClass('stream.Writable', Writable);
assignMembers('stream', exports, { Writable, initWritable, addWritableMembers, flush });
