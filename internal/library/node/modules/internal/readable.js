// stream.Readable

// uses core/base.js: ErrorPrototype, MaxArrayLength, SymbolAsyncIterator, SymbolIterator, TypeErrorPrototype
// uses core/define.js: append, appendAll, elementAt, listFrom
// uses core/promises.js: subscribeToPromise
// uses builtins/math.js: nativeClz32
// uses builtins/promise.js: PromiseConstructor
// uses builtins/symbol.js: SymbolAsyncDispose
// uses node/checks.js: Expect, checkOptions, needFunction
// uses node/loop.js: eventLoop, nextTick, runSoon
// uses node/names.js: completeClass
// uses node/support.js: abortError, anyCount, assignMembers, deriveConstructor, hostState, instanceFor, invalidType
// uses node/support.js: isMisused, iterateInput, nodeError, optionOf, originOfError, systemError

const { Buffer, byteArray, bytesOf, isAnyView, toBuffer } = require('internal/buffer');
const { StringDecoder } = require('string_decoder');
const base = require('internal/stream_base');

const { Stream, failStream, anyChunk } = base;
const emitter = $getPrototype(Stream.prototype);

function initReadable(stream, options) {
  const state = base.createState(options, 'readable');
  stream._readableState = assignMembers('ReadableState', state, {
    flowing: null, ended: false, endEmitted: false, reading: false, sync: true, scheduled: false, wanted: false, announce: false,
    dataEmitted: false, readableListening: false, encoding: null, decoder: null, links: [], readable: optionOf(options, 'readable') !== false,
  });
  if (!state.readable) state.ended = state.endEmitted = true;
  base.adoptMethods(stream, options, ['read']);
  if (optionOf(options, 'encoding')) $call(Readable.prototype.setEncoding, stream, options.encoding);
}

function Readable(options) {
  const stream = instanceFor(this, Readable);
  initReadable(stream, options);
  base.setUp(stream, options, () => schedule(stream));
  return stream;
}

function sizeOf(state, chunk) {
  return state.objectMode ? 1 : chunk.length;
}

function schedule(stream) {
  const state = stream._readableState;
  if (state.external) return;
  if (eventLoop.isInAnyOrder) {
    runSoon(() => advanceLoosely(stream));
    return;
  }
  if (state.scheduled) return;
  state.scheduled = true;
  nextTick(() => {
    state.scheduled = false;
    advance(stream);
  });
}

// Asks the implementation for more, and reports whether it has answered at once.
function request(stream) {
  const state = stream._readableState;
  if (state.reading || state.ended || state.destroyed || !state.constructed) return false;
  base.noteStreamTiming();
  state.reading = state.sync = true;
  try {
    stream._read(state.highWaterMark);
  } catch (error) {
    failStream(stream, error);
  }
  state.sync = false;
  return !state.reading;
}

function start(stream) {
  const state = stream._readableState;
  if (!state.external && state.length < state.highWaterMark) request(stream);
  stream.emit('resume');
}

function advance(stream) {
  const state = stream._readableState;
  if (state.destroyed) return;
  if (eventLoop.isInAnyOrder) return schedule(stream);
  if (state.readableListening && state.length === 0) request(stream);
  if (state.readableListening && state.announce && !state.endEmitted) {
    state.announce = false;
    stream.emit('readable');
  }
  while (state.flowing && stream.read() !== null);
  while (state.wanted && state.length < state.highWaterMark) {
    const before = state.length;
    if (!request(stream) || state.length === before) break;
  }
}

// Any one step. The queue only grows, and holds every chunk that may be waiting.
function advanceLoosely(stream) {
  const state = stream._readableState;
  state.length = anyCount();
  const step = $anyInteger(0, 3);
  if (step === 0) request(stream);
  else if (step === 1) stream.emit('readable');
  else if (step === 2 && state.flowing) takeLoosely(stream, false);
  else if (state.ended) emitEnd(stream);
}

function takeLoosely(stream, joins) {
  const state = stream._readableState;
  const index = $anyInteger(0, MaxArrayLength);
  if (index >= state.queue.length) return null;
  return emitData(stream, joins && !state.objectMode ? anyChunk(stream) : elementAt(state.queue, index));
}

function emitEnd(stream) {
  const state = stream._readableState;
  if (state.endEmitted || state.destroyed || state.errored || state.length > 0) return;
  state.endEmitted = true;
  stream.emit('end');
  if (stream.allowHalfOpen === false && stream.writable) nextTick(() => stream.end());
  base.destroyWhenDone(stream);
}

function take(state, size) {
  const queue = state.queue;
  if (queue.length === 0) return null;
  if (state.objectMode || (size === undefined && state.flowing)) {
    state.queue = listFrom(queue, 1);
    return elementAt(queue, 0);
  }
  if (size <= 0 || (size > state.length && !state.ended)) return null;
  let all = '';
  if (state.encoding === null) all = Buffer.concat(queue);
  else for (let i = 0; i < queue.length; i++) all += elementAt(queue, i);
  const isPart = size < all.length;
  state.queue = isPart ? [all.slice(size)] : [];
  return isPart ? all.slice(0, size) : all;
}

function emitData(stream, chunk) {
  stream._readableState.dataEmitted = true;
  stream.emit('data', chunk);
  return chunk;
}

// The chunk as it is queued, or undefined if it is empty or wrong.
function prepareChunk(stream, chunk, encoding) {
  const state = stream._readableState;
  if (state.objectMode) return { chunk };
  if (chunk === undefined) return undefined;
  if (typeof chunk !== 'string' && !isAnyView(chunk)) return failStream(stream, invalidType('the chunk is not a string or a buffer'));
  const bytes = toBuffer(chunk, encoding ?? state.defaultEncoding);
  const prepared = state.decoder === null ? bytes : state.decoder.write(bytes);
  return prepared.length === 0 ? undefined : { chunk: prepared };
}

function addChunk(stream, chunk, encoding, atFront) {
  const state = stream._readableState;
  if (!atFront) state.reading = false;
  const prepared = chunk === null ? undefined : prepareChunk(stream, chunk, encoding);
  if (chunk === null) {
    const rest = state.ended ? undefined : state.decoder?.end();
    if (rest) enqueue(state, rest, false);
    state.ended = state.announce = true;
  } else if (prepared !== undefined) {
    if (isMisused(atFront ? state.endEmitted : state.ended)) {
      failStream(stream, nodeError(ErrorPrototype, atFront ? 'ERR_STREAM_UNSHIFT_AFTER_END_EVENT' : 'ERR_STREAM_PUSH_AFTER_EOF', 'the stream has ended'));
    } else if (state.external || (state.flowing && state.length === 0 && !state.sync && stream.listenerCount('data') > 0)) {
      emitData(stream, prepared.chunk);
    } else {
      enqueue(state, prepared.chunk, atFront);
    }
  }
  state.wanted = true;
  if (eventLoop.isInAnyOrder) state.length = anyCount();
  schedule(stream);
  return !state.ended && (state.length < state.highWaterMark || state.length === 0);
}

function enqueue(state, chunk, atFront) {
  if (atFront) state.queue = appendAll([chunk], state.queue);
  else append(state.queue, chunk);
  state.length += sizeOf(state, chunk);
  state.announce = true;
}

async function* iterateChunks(stream, destroyOnReturn) {
  const state = stream._readableState;
  const signal = { wake() {} };
  const wake = () => signal.wake();
  stream.on('readable', wake).on('end', wake).on('error', wake).on('close', wake);
  try {
    while (!state.endEmitted) {
      if (state.errored) $rethrow(state.errored, originOfError(state.errored));
      if (state.destroyed) throw nodeError(ErrorPrototype, 'ERR_STREAM_PREMATURE_CLOSE', 'the stream is closed before its end');
      const chunk = stream.read();
      if (chunk !== null) yield chunk;
      else await new PromiseConstructor((resolve) => (signal.wake = resolve));
    }
  } finally {
    if (destroyOnReturn) stream.destroy(stream.readable || stream.writable ? abortError(undefined) : undefined);
  }
}

function iterate(stream, options) {
  if (!stream._readableState.external) return iterateChunks(stream, optionOf(options, 'destroyOnReturn') !== false);
  return iterateInput(systemError('the stream may fail'), () => anyChunk(stream), () => {
    const error = abortError(undefined);
    if (stream.listenerCount('error') > 0) runSoon(() => $anyBoolean() && stream.emit('error', error));
  });
}

// Once a listener for 'readable' is gone, those for 'data' decide again.
function reconsiderFlow(stream) {
  const state = stream._readableState;
  state.readableListening = stream.listenerCount('readable') > 0;
  if (stream.listenerCount('data') > 0) stream.resume();
  else if (!state.readableListening && !state.flowing) state.flowing = null;
}

// Visits the chunks for one of the methods that take a signal.
async function visitChunks(stream, options, visit) {
  checkOptions(options, { signal: Expect.signal, concurrency: Expect.unchecked });
  const signal = optionOf(options, 'signal');
  for await (const chunk of stream) {
    if (signal?.aborted) throw abortError(signal.reason);
    await visit(chunk);
  }
}

deriveConstructor('Readable.prototype', Readable, Stream, {
  _read() {
    throw nodeError(ErrorPrototype, 'ERR_METHOD_NOT_IMPLEMENTED', '_read is not implemented');
  },
  push(chunk, encoding) {
    return addChunk(this, chunk, encoding, false);
  },
  unshift(chunk, encoding) {
    return addChunk(this, chunk, encoding, true);
  },
  read(size) {
    const state = this._readableState;
    if (state.external) return $anyBoolean() ? null : emitData(this, anyChunk(this));
    if (eventLoop.isInAnyOrder) {
      schedule(this);
      if ($anyBoolean()) request(this);
      return takeLoosely(this, true);
    }
    if (size > state.highWaterMark) state.highWaterMark = 2 ** (32 - nativeClz32(size - 1));
    if (state.length <= state.highWaterMark || state.length < size) request(this);
    const chunk = size === 0 || state.destroyed ? null : take(state, size);
    if (chunk !== null) state.length -= sizeOf(state, chunk);
    if (state.ended && state.length === 0) nextTick(() => emitEnd(this));
    return chunk === null ? null : emitData(this, chunk);
  },
  on(name, listener) {
    const state = this._readableState;
    $call(emitter.on, this, name, listener);
    if (name === 'data' && state.flowing !== false) this.resume();
    if (name === 'readable') {
      state.readableListening = true;
      state.flowing = false;
      schedule(this);
    }
    return this;
  },
  removeListener(name, listener) {
    $call(emitter.removeListener, this, name, listener);
    if (name === 'readable') nextTick(() => reconsiderFlow(this));
    return this;
  },
  removeAllListeners(...list) {
    $apply(emitter.removeAllListeners, this, list);
    if (list.length === 0 || list[0] === 'readable') nextTick(() => reconsiderFlow(this));
    return this;
  },
  resume() {
    const state = this._readableState;
    if (state.flowing) return this;
    state.readableListening = this.listenerCount('readable') > 0;
    state.flowing = !state.readableListening;
    if (!state.external || this.listenerCount('resume') > 0) nextTick(() => start(this));
    schedule(this);
    return this;
  },
  pause() {
    if (this._readableState.flowing === false) return this;
    this._readableState.flowing = false;
    this.emit('pause');
    return this;
  },
  isPaused() {
    return this._readableState.flowing === false;
  },
  setEncoding(encoding) {
    const state = this._readableState;
    const decoder = new StringDecoder(encoding);
    let text = '';
    for (let i = 0; i < state.queue.length; i++) text += decoder.write(elementAt(state.queue, i));
    state.decoder = decoder;
    state.encoding = decoder.encoding;
    state.queue = text === '' ? [] : [text];
    state.length = text === '' ? 0 : sizeOf(state, text);
    return this;
  },
  unpipe(destination) {
    const links = this._readableState.links;
    let hasChanged = false;
    let hasOthers = false;
    for (let i = 0; i < links.length; i++) {
      const link = elementAt(links, i);
      if (!link.isActive) continue;
      if (destination !== undefined && link.destination !== destination) {
        hasOthers = true;
        continue;
      }
      link.isActive = false;
      hasChanged = true;
      link.destination.emit('unpipe', this, { hasUnpiped: false });
    }
    return hasChanged && !hasOthers ? this.pause() : this;
  },
  iterator(options) {
    return iterate(this, options);
  },
  [SymbolAsyncIterator]() {
    return iterate(this, undefined);
  },
  async toArray(options = undefined) {
    const chunks = [];
    await visitChunks(this, options, (chunk) => append(chunks, chunk));
    return chunks;
  },
  async forEach(visit, options = undefined) {
    needFunction(visit);
    await visitChunks(this, options, (chunk) => visit(chunk, { signal: new (require('internal/event_target').AbortController)().signal }));
  },
  [SymbolAsyncDispose]() {
    return require('internal/pipeline').dispose(this, this.readableEnded);
  },
  get readable() {
    const state = this._readableState;
    return !!state?.readable && (state.external ? $anyBoolean() : !state.destroyed && !state.errorEmitted && !state.endEmitted);
  },
  set readable(value) {
    if (this._readableState !== undefined) this._readableState.readable = !!value;
  },
  get readableAborted() {
    const state = this._readableState;
    return (state.destroyed || !!state.errored) && !state.endEmitted;
  },
});
assignMembers('Readable.prototype', Readable.prototype, base.commonMembers);
Readable.prototype.addListener = Readable.prototype.on;
Readable.prototype.off = Readable.prototype.removeListener;
base.exposeState(Readable.prototype, '_readableState', {
  readableDidRead: 'dataEmitted', readableHighWaterMark: 'highWaterMark', readableFlowing: 'flowing', readableLength: 'length',
  readableObjectMode: 'objectMode', readableEncoding: 'encoding', readableEnded: 'endEmitted', readableBuffer: 'queue',
});

async function pushNext(stream, iterator) {
  try {
    const { value, done } = await iterator.next();
    const chunk = done ? null : await value;
    if (!done && chunk === null) throw nodeError(TypeErrorPrototype, 'ERR_STREAM_NULL_VALUES', 'null cannot be a chunk');
    pushNowOrLater(stream, chunk);
  } catch (error) {
    stream.destroy(error);
  }
}

// Node may hand the chunk to the listeners in a tick of their own, where nothing catches what they throw.
function pushNowOrLater(stream, chunk) {
  try {
    stream.push(chunk);
  } catch (error) {
    const origin = $origin(error);
    if ($anyBoolean()) $rethrow(error, origin);
    nextTick(() => $rethrow(error, origin));
  }
}

Readable.from = (source, options) => {
  const items = typeof source === 'string' || Buffer.isBuffer(source) ? [source] : source;
  const method = items?.[SymbolAsyncIterator] ?? items?.[SymbolIterator];
  if (typeof method !== 'function') throw invalidType('the argument is not iterable');
  const iterator = $call(method, items);
  const stream = new Readable({ objectMode: true, highWaterMark: 1, ...options });
  stream._read = () => pushNext(stream, iterator);
  stream._destroy = (error, callback) => {
    const close = error && typeof iterator.throw === 'function' ? async () => iterator.throw(error) : async () => iterator.return?.();
    subscribeToPromise(close(), () => callback(error), (reason) => callback(reason));
  };
  return stream;
};

Readable.fromWeb = (stream, options) => {
  if (!$isUnknown(stream) && !$hasSlot(stream, 'webReadable')) throw invalidType('the argument is not a ReadableStream');
  return Readable.from(stream, { highWaterMark: undefined, ...options, objectMode: !!optionOf(options, 'objectMode') });
};

Readable.toWeb = (stream) => {
  if (typeof stream?._readableState !== 'object') throw invalidType('the argument is not a Readable');
  const copy = (chunk) => (!stream.readableObjectMode && Buffer.isBuffer(chunk) ? byteArray(bytesOf(chunk)) : chunk);
  return new (require('internal/web_readable').ReadableStream)({
    start(controller) {
      const ifOpen = (act) => (value) => hostState(controller, 'webSource').status === 'readable' && act(value);
      stream.on('data', ifOpen((chunk) => controller.enqueue(copy(chunk))));
      require('internal/pipeline').finished(stream, ifOpen((error) => (error ? controller.error($oneOf(error, abortError(error))) : controller.close())));
      stream.on('error', () => undefined);
    },
    cancel: (reason) => void stream.destroy(reason ?? abortError(undefined)),
  });
};
completeClass('stream.Readable', Readable);
assignMembers('stream', exports, { Readable, initReadable, schedule });
