// ReadableStream. One that is fed from outside, as the body of a response is, keeps no queue: each read gives any chunk.

// uses core/base.js: Hidden, SymbolAsyncIterator, SymbolIterator, TypeErrorPrototype
// uses core/define.js: append, appendAll, defineValue, elementAt
// uses core/promises.js: fulfillPromise, isPromise, newPromise, rejectPromise, subscribeToPromise
// uses core/unknown.js: callUnknownCode
// uses node/checks.js: needOptions
// uses node/loop.js: runSoon
// uses node/support.js: assignMembers, hostState, invalidType, invalidValue, isMisused, iterateInput, nodeError
// uses node/support.js: optionOf, originOfError, placedAt

const base = require('internal/web_base');

const { handledPromise, resolved, rejected, invalidState, takeFirst, fulfillOnce, rejectOnce } = base;

const stateOf = (stream) => hostState(stream, 'webReadable');

function initStream(stream, strategy) {
  const state = {
    status: 'readable', error: undefined, queue: [], size: 0, strategy, reads: [], reader: undefined, isDisturbed: false,
    isClosing: false, isStarted: false, isPulling: false, pullsAgain: false, pull: undefined, cancel: async () => undefined, outside: undefined,
  };
  $setSlot(stream, 'webReadable', state);
  return state;
}

// `source` has the functions start, pull and cancel of the library. The first two get the controller.
function attachSource(state, source) {
  const controller = $create(ReadableStreamDefaultController.prototype);
  $setSlot(controller, 'webSource', state);
  state.pull = () => source.pull(controller);
  state.cancel = source.cancel;
  subscribeToPromise(source.start(controller), () => {
    state.isStarted = true;
    pullIfNeeded(state);
  }, (error, origin) => fail(state, placedAt(error, origin)));
}

function createStream(source, highWaterMark) {
  const stream = $create(ReadableStream.prototype);
  attachSource(initStream(stream, base.strategyOf(undefined, highWaterMark)), source);
  return stream;
}

// A stream of any bytes. It may fail with `error`, if there is one.
function outsideStream(error) {
  const stream = $create(ReadableStream.prototype);
  initStream(stream, undefined).outside = { error };
  return stream;
}

function pullIfNeeded(state) {
  if (!state.isStarted || state.isClosing || state.status !== 'readable') return;
  if (state.reads.length === 0 && state.size >= state.strategy.highWaterMark) return;
  state.pullsAgain = state.isPulling;
  if (state.isPulling) return;
  base.noteTiming();
  state.isPulling = true;
  subscribeToPromise(state.pull(), () => {
    state.isPulling = false;
    if (state.pullsAgain) pullIfNeeded(state);
  }, (error, origin) => fail(state, placedAt(error, origin)));
}

function takeReads(state) {
  const reads = state.reads;
  state.reads = [];
  return reads;
}

function finish(state) {
  state.status = 'closed';
  if (state.reader !== undefined) fulfillOnce(state.reader.closed, undefined);
  const reads = takeReads(state);
  for (let i = 0; i < reads.length; i++) fulfillOnce(elementAt(reads, i), { value: undefined, done: true });
}

function fail(state, error) {
  if (state.status !== 'readable') return;
  state.status = 'errored';
  state.error = placedAt(error, $here());
  state.queue = [];
  if (state.reader !== undefined) rejectOnce(state.reader.closed, error);
  const reads = takeReads(state);
  for (let i = 0; i < reads.length; i++) rejectOnce(elementAt(reads, i), error);
}

function needOpen(state) {
  if (isMisused(state.isClosing || state.status !== 'readable')) throw invalidState('the stream is closed already');
  return state;
}

function enqueue(state, chunk) {
  const read = takeFirst(state, 'reads');
  if (read !== undefined) {
    fulfillOnce(read, { value: chunk, done: false });
  } else {
    let size;
    try {
      size = base.measure(state.strategy, chunk);
    } catch (error) {
      fail(state, error);
      $rethrow(error, $origin(error));
    }
    append(state.queue, { chunk, size });
    state.size += size;
  }
  pullIfNeeded(state);
}

function close(state) {
  state.isClosing = true;
  if (state.queue.length === 0) finish(state);
}

function anyChunk() {
  return require('internal/bytes').byteArray($anyString());
}

function readOutside(state) {
  const promise = newPromise();
  const { error } = state.outside;
  const succeed = () => {
    const done = $anyBoolean();
    if (state.reader !== undefined && $anyBoolean()) fulfillOnce(state.reader.closed, undefined);
    fulfillPromise(promise, done ? { value: undefined, done: true } : { value: anyChunk(), done: false });
  };
  runSoon(succeed, error === undefined ? undefined : () => {
    if (state.reader !== undefined) rejectOnce(state.reader.closed, error);
    rejectPromise(promise, error, originOfError(error));
  });
  return promise;
}

function read(state) {
  state.isDisturbed = true;
  if (state.status === 'closed') return resolved({ value: undefined, done: true });
  if (state.status === 'errored') return rejected(state.error);
  if (state.outside !== undefined) return readOutside(state);
  const promise = newPromise();
  const entry = takeFirst(state, 'queue');
  if (entry === undefined) append(state.reads, promise);
  else state.size -= entry.size;
  if (state.isClosing && state.queue.length === 0) finish(state);
  else pullIfNeeded(state);
  if (entry !== undefined) fulfillPromise(promise, { value: entry.chunk, done: false });
  return promise;
}

async function cancel(state, reason) {
  state.isDisturbed = true;
  if (state.status === 'errored') $rethrow(state.error, originOfError(state.error));
  if (state.status === 'closed') return;
  state.queue = [];
  finish(state);
  await state.cancel(reason);
}

// Gives the record of a reader.
function lock(state) {
  if (isMisused(state.reader !== undefined)) throw invalidState('the stream is locked');
  const reader = { stream: state, closed: handledPromise() };
  state.reader = reader;
  if (state.status === 'closed') fulfillOnce(reader.closed, undefined);
  else if (state.status === 'errored') rejectOnce(reader.closed, state.error);
  return reader;
}

function release(reader) {
  const state = reader.stream;
  if (state === undefined) return;
  const error = invalidState('the reader is released');
  rejectOnce(reader.closed, error);
  reader.closed = handledPromise();
  rejectOnce(reader.closed, error);
  reader.stream = state.reader = undefined;
  const reads = takeReads(state);
  for (let i = 0; i < reads.length; i++) rejectOnce(elementAt(reads, i), error);
}

class ReadableStreamDefaultController {
  constructor() {
    throw base.illegalConstructor();
  }

  get desiredSize() {
    const state = hostState(this, 'webSource');
    return state.status === 'errored' ? null : state.status === 'closed' ? 0 : state.strategy.highWaterMark - state.size;
  }

  enqueue(chunk = undefined) {
    enqueue(needOpen(hostState(this, 'webSource')), chunk);
  }

  close() {
    close(needOpen(hostState(this, 'webSource')));
  }

  error(reason = undefined) {
    fail(hostState(this, 'webSource'), reason);
  }
}

class ReadableStreamDefaultReader {
  constructor(stream) {
    if (!$hasSlot(stream, 'webReadable')) throw invalidType('the argument is not a ReadableStream');
    $setSlot(this, 'webReader', lock(stateOf(stream)));
  }

  get closed() {
    return hostState(this, 'webReader').closed;
  }

  read() {
    const { stream } = hostState(this, 'webReader');
    return isMisused(stream === undefined) ? rejected(invalidState('the reader is released')) : read(stream ?? $unreachable());
  }

  cancel(reason = undefined) {
    const { stream } = hostState(this, 'webReader');
    return isMisused(stream === undefined) ? rejected(invalidState('the reader is released')) : cancel(stream ?? $unreachable(), reason);
  }

  releaseLock() {
    release(hostState(this, 'webReader'));
  }
}

async function* chunksOf(reader, state, keeps) {
  let isOver = false;
  try {
    for (;;) {
      isOver = true;
      const { value, done } = await read(state);
      if (done) return;
      isOver = false;
      if (isPromise(value)) $assume('a chunk of a stream that is a promise is assumed to be awaited');
      yield value;
    }
  } finally {
    const cancelling = isOver || keeps ? undefined : cancel(state, undefined);
    release(reader);
    await cancelling;
  }
}

function iterate(stream, options) {
  needOptions(options, {});
  const state = stateOf(stream);
  const reader = lock(state);
  if (state.outside === undefined) return chunksOf(reader, state, !!optionOf(options, 'preventCancel'));
  state.isDisturbed = true;
  if ($anyBoolean()) state.reader = undefined; // as it is once the iteration has ended
  return iterateInput(state.outside.error, anyChunk);
}

function tee(state) {
  lock(state);
  if (state.outside !== undefined) return [outsideStream(state.outside.error), outsideStream(state.outside.error)];
  const shared = { isReading: false, reasons: [undefined, undefined], cancelled: 0, ended: newPromise() };
  const branches = [];
  const forBoth = (act) => {
    for (let i = 0; i < 2; i++) {
      if (stateOf(branches[i]).status === 'readable' && !stateOf(branches[i]).isClosing) act(stateOf(branches[i]));
    }
  };
  const pull = async () => {
    if (shared.isReading) return;
    shared.isReading = true;
    const { value, done } = await read(state);
    shared.isReading = false;
    forBoth((branch) => (done ? close(branch) : enqueue(branch, value)));
    if (done) fulfillOnce(shared.ended, undefined);
  };
  const branch = (index) => createStream({
    start: () => resolved(undefined),
    pull,
    async cancel(reason) {
      shared.reasons[index] = reason;
      if (++shared.cancelled < 2) return shared.ended;
      await cancel(state, shared.reasons);
      return fulfillOnce(shared.ended, undefined);
    },
  }, 1);
  appendAll(branches, [branch(0), branch(1)]);
  subscribeToPromise(state.reader.closed, () => undefined, (error) => {
    for (let i = 0; i < 2; i++) fail(stateOf(branches[i]), error);
    fulfillOnce(shared.ended, undefined);
  });
  return [branches[0], branches[1]];
}

class ReadableStream {
  constructor(source = {}, strategy = {}) {
    base.needMethods(source);
    const isBytes = source.type !== undefined;
    if (isBytes && `${source.type}` !== 'bytes') throw invalidValue('the type of the source is unknown');
    const state = initStream(this, base.strategyOf(strategy, isBytes ? 0 : 1));
    if (isBytes) {
      // Its controller has no model, so the source is in the hands of unknown code.
      state.outside = { error: $unknown() };
      callUnknownCode('a source of bytes has no model, and is assumed to change only what it is given', source, []);
      return;
    }
    attachSource(state, { start: (controller) => base.startOf(source, controller), pull: base.algorithm(source, 'pull'), cancel: base.algorithm(source, 'cancel') });
  }

  static from(items) {
    const method = items?.[SymbolAsyncIterator] ?? items?.[SymbolIterator];
    if (typeof method !== 'function') throw nodeError(TypeErrorPrototype, $anyString(), 'the argument is not iterable');
    const iterator = $call(method, items);
    return createStream({
      start: () => resolved(undefined),
      async pull(controller) {
        const { value, done } = await iterator.next();
        const chunk = done ? undefined : await value;
        if (hostState(controller, 'webSource').status !== 'readable') return;
        if (done) controller.close();
        else controller.enqueue(chunk);
      },
      cancel: async (reason) => void await iterator.return?.(reason),
    }, 0);
  }

  get locked() {
    return stateOf(this).reader !== undefined;
  }

  cancel(reason = undefined) {
    return isMisused(this.locked) ? rejected(invalidState('the stream is locked')) : cancel(stateOf(this), reason);
  }

  getReader(options = undefined) {
    if (options !== null) needOptions(options, {});
    if (optionOf(options, 'mode') === undefined) return new ReadableStreamDefaultReader(this);
    lock(stateOf(this));
    return callUnknownCode('a reader into your own buffer has no model', undefined, []);
  }

  pipeThrough(pair, options = undefined) {
    const { readable, writable } = pair ?? {};
    if (!$isUnknown(readable) && !$hasSlot(readable, 'webReadable')) throw invalidType('the pair has no ReadableStream');
    subscribeToPromise(require('internal/web_writable').pipe(stateOf(this), writable, options), () => undefined, () => undefined);
    return readable;
  }

  async pipeTo(destination, options = undefined) {
    await require('internal/web_writable').pipe(stateOf(this), destination, options);
  }

  tee() {
    return tee(stateOf(this));
  }

  values(options = undefined) {
    return iterate(this, options);
  }
}
defineValue(ReadableStream.prototype, SymbolAsyncIterator, ReadableStream.prototype.values, Hidden);

base.defineClasses(exports, [ReadableStream, ReadableStreamDefaultReader, ReadableStreamDefaultController]);
assignMembers('stream', exports, { stateOf, createStream, outsideStream, lock, release, read, cancel, enqueue, close, fail, needOpen });
