// WritableStream, and piping into one.

// uses core/base.js: RangeErrorPrototype
// uses core/define.js: append, elementAt
// uses core/promises.js: newPromise, subscribeToPromise
// uses core/unknown.js: callUnknownCode
// uses node/checks.js: Expect, needOptions, whenAborted
// uses node/support.js: assignMembers, hostState, invalidType, isMisused, nodeError, optionOf, placedAt

const base = require('internal/web_base');
const readable = require('internal/web_readable');

const { handledPromise, resolved, rejected, invalidState, takeFirst, fulfillOnce, rejectOnce } = base;

const stateOf = (stream) => hostState(stream, 'webWritable');

// `sink` has the functions start, write, close and abort of the library.
function initStream(stream, sink, strategy) {
  const state = {
    status: 'writable', error: undefined, queue: [], size: 0, strategy, sink, controller: $create(WritableStreamDefaultController.prototype),
    isBusy: true, isClosing: false, isLocked: false, closed: handledPromise(), ready: resolved(undefined), aborting: undefined, aborter: undefined,
  };
  $setSlot(stream, 'webWritable', state);
  $setSlot(state.controller, 'webSink', state);
  updateReady(state);
  whenDone(state, sink.start(state.controller), () => undefined, () => undefined);
  return stream;
}

function whenDone(state, promise, succeed, onError) {
  subscribeToPromise(promise, () => {
    state.isBusy = false;
    succeed();
    advance(state);
  }, (error, origin) => {
    state.isBusy = false;
    onError(placedAt(error, origin));
    fail(state, error);
    advance(state);
  });
}

function updateReady(state) {
  if (state.size < state.strategy.highWaterMark || state.isClosing) fulfillOnce(state.ready, undefined);
  else if ($getSlot(state.ready, 'promiseState') !== 'pending') state.ready = handledPromise();
}

// The failure reaches those who wait once the sink is free.
function fail(state, error) {
  if (state.status !== 'writable') return;
  state.status = 'errored';
  state.error = placedAt(error, $here());
  rejectOnce(state.ready, error);
  state.ready = handledPromise();
  rejectOnce(state.ready, error);
}

function advance(state) {
  if (state.isBusy) return;
  if (state.status === 'errored') return abandon(state);
  const entry = takeFirst(state, 'queue');
  if (entry === undefined) return undefined;
  base.noteTiming();
  state.isBusy = true;
  return whenDone(state, entry.closes ? state.sink.close() : state.sink.write(entry.chunk, state.controller), () => {
    state.size -= entry.size;
    if (entry.closes) state.status = 'closed';
    else if (state.status === 'writable') updateReady(state);
    fulfillOnce(entry.promise, undefined);
    if (entry.closes) fulfillOnce(state.closed, undefined);
    if (entry.closes && state.aborting !== undefined) fulfillOnce(state.aborting, undefined);
  }, (error) => rejectOnce(entry.promise, error));
}

function abandon(state) {
  const { queue, aborting, error } = state;
  state.queue = [];
  state.aborting = undefined;
  for (let i = 0; i < queue.length; i++) rejectOnce(elementAt(queue, i).promise, error);
  if (aborting !== undefined) subscribeToPromise(state.sink.abort(error), () => fulfillOnce(aborting, undefined), (thrown, origin) => rejectOnce(aborting, placedAt(thrown, origin)));
  rejectOnce(state.closed, error);
}

function submit(state, chunk, closes) {
  if (state.status === 'errored') return rejected(closes ? $oneOf(state.error, invalidState('the stream is closed')) : state.error);
  if (isMisused(state.isClosing)) return rejected(invalidState('the stream is closed'));
  const entry = { chunk, closes, size: 0, promise: newPromise() };
  try {
    if (!closes) entry.size = base.measure(state.strategy, chunk);
  } catch (error) {
    fail(state, error);
  }
  state.isClosing ||= closes;
  state.size += entry.size;
  append(state.queue, entry);
  if (state.status === 'writable') updateReady(state);
  advance(state);
  return entry.promise;
}

function abort(state, reason) {
  if (state.status !== 'writable') return resolved(undefined);
  state.aborter?.abort(reason);
  const promise = (state.aborting = newPromise());
  fail(state, reason);
  advance(state);
  return promise;
}

function lock(state) {
  if (isMisused(state.isLocked)) throw invalidState('the stream is locked');
  state.isLocked = true;
  return state;
}

class WritableStreamDefaultController {
  constructor() {
    throw base.illegalConstructor();
  }

  get signal() {
    const state = hostState(this, 'webSink');
    state.aborter ??= new (require('internal/event_target').AbortController)();
    if (state.status === 'errored' && $anyBoolean()) state.aborter.abort(state.error);
    return state.aborter.signal;
  }

  error(reason = undefined) {
    fail(hostState(this, 'webSink'), reason);
    advance(hostState(this, 'webSink'));
  }
}

// Gives what `act` gives for the stream of a writer, unless that is released.
function through(writer, act) {
  const { stream } = hostState(writer, 'webWriter');
  return isMisused(stream === undefined) ? rejected(invalidState('the writer is released')) : act(stream ?? $unreachable());
}

function handled(promise) {
  subscribeToPromise(promise, () => undefined, () => undefined);
  return promise;
}

class WritableStreamDefaultWriter {
  constructor(stream) {
    if (!$hasSlot(stream, 'webWritable')) throw invalidType('the argument is not a WritableStream');
    $setSlot(this, 'webWriter', { stream: lock(stateOf(stream)) });
  }

  get closed() { return handled(through(this, (state) => state.closed)); }
  get ready() { return handled(through(this, (state) => state.ready)); }

  get desiredSize() {
    const { stream } = hostState(this, 'webWriter');
    if (isMisused(stream === undefined)) throw invalidState('the writer is released');
    return stream?.status === 'errored' ? null : $anyNumber();
  }

  write(chunk = undefined) { return through(this, (state) => submit(state, chunk, false)); }
  close() { return through(this, (state) => submit(state, undefined, true)); }
  abort(reason = undefined) { return through(this, (state) => abort(state, reason)); }

  releaseLock() {
    const writer = hostState(this, 'webWriter');
    const state = writer.stream;
    if (state === undefined) return;
    writer.stream = undefined;
    state.isLocked = false;
    if ($getSlot(state.closed, 'promiseState') !== 'pending') return;
    rejectOnce(state.closed, invalidState('the writer is released'));
    state.closed = handledPromise();
  }
}

class WritableStream {
  constructor(sink = {}, strategy = {}) {
    if (base.needMethods(sink).type !== undefined) throw nodeError(RangeErrorPrototype, 'ERR_INVALID_ARG_VALUE', 'a sink has no type');
    const algorithms = { start: (controller) => base.startOf(sink, controller), write: base.algorithm(sink, 'write'), close: base.algorithm(sink, 'close'), abort: base.algorithm(sink, 'abort') };
    initStream(this, algorithms, base.strategyOf(strategy, 1));
  }

  get locked() { return stateOf(this).isLocked; }

  abort(reason = undefined) {
    return isMisused(this.locked) ? rejected(invalidState('the stream is locked')) : abort(stateOf(this), reason);
  }

  close() {
    return isMisused(this.locked) ? rejected(invalidState('the stream is locked')) : submit(stateOf(this), undefined, true);
  }

  getWriter() {
    return new WritableStreamDefaultWriter(this);
  }
}

function createStream(sink, strategy) {
  return initStream($create(WritableStream.prototype), sink, strategy);
}

async function transfer(source, target, progress) {
  for (;;) {
    await target.ready;
    const { value, done } = await readable.read(source);
    if (done || progress.isOver) return;
    handled(submit(target, value, false));
  }
}

// The pipe ends when the source does, or either side fails, or the signal is aborted.
async function runPipe(reader, source, target, options) {
  const progress = { isOver: false };
  const outcome = newPromise();
  const signal = optionOf(options, 'signal');
  subscribeToPromise(transfer(source, target, progress), () => fulfillOnce(outcome, undefined), (error) => rejectOnce(outcome, error));
  subscribeToPromise(target.closed, () => rejectOnce(outcome, invalidState('the destination is closed')), (error) => rejectOnce(outcome, error));
  whenAborted(signal, () => rejectOnce(outcome, signal.reason));
  try {
    await outcome;
    if (!optionOf(options, 'preventClose')) await submit(target, undefined, true);
  } catch (error) {
    const origin = $origin(error);
    progress.isOver = true;
    if (!optionOf(options, 'preventAbort')) await abort(target, error);
    if (!optionOf(options, 'preventCancel') && source.status === 'readable') await readable.cancel(source, error);
    $rethrow(error, origin);
  } finally {
    readable.release(reader);
    target.isLocked = false;
  }
}

function pipe(source, destination, options) {
  if (options !== null) needOptions(options, { signal: Expect.signal });
  if ($isUnknown(destination)) return resolved(callUnknownCode('an unknown stream is piped to, and is assumed to change only what it is given', undefined, [source]));
  if (!$hasSlot(destination, 'webWritable')) throw invalidType('the destination is not a WritableStream');
  return runPipe(readable.lock(source), source, lock(stateOf(destination)), options);
}

base.defineClasses(exports, [WritableStream, WritableStreamDefaultWriter, WritableStreamDefaultController]);
assignMembers('stream', exports, { stateOf, createStream, fail, advance, pipe });
