// stream.finished and stream.pipeline.

// uses core/base.js: ErrorPrototype
// uses core/define.js: append, elementAt
// uses core/promises.js: callReject
// uses builtins/promise.js: PromiseConstructor
// uses node/checks.js: Expect, needArguments, needFunction, needOptions
// uses node/loop.js: eventLoop, nextTick
// uses node/support.js: abortError, assignMembers, deferredError, invalidType, optionOf

const { Readable } = require('internal/readable');

function isStream(value) {
  return typeof value?.on === 'function' && (typeof value.pipe === 'function' || typeof value.write === 'function');
}

function finished(stream, options, last) {
  const callback = needFunction(last ?? options);
  if (last !== undefined && options !== null) needOptions(options, { signal: Expect.signal });
  if (!isStream(stream)) throw invalidType('the argument is not a stream');
  const premature = deferredError(ErrorPrototype, 'ERR_STREAM_PREMATURE_CLOSE', 'the stream is closed before its end');
  const wait = {
    end: (optionOf(options, 'readable') ?? stream._readableState !== undefined) && !stream._readableState?.endEmitted,
    finish: (optionOf(options, 'writable') ?? typeof stream.write === 'function') && !stream._writableState?.finished,
    active: true,
  };
  const settle = (error) => {
    if (!wait.active) return;
    wait.active = false;
    $apply(callback, stream, error ? [error] : []);
  };
  const onSide = (name) => () => {
    wait[name] = false;
    if (!wait.end && !wait.finish) nextTick(() => nextTick(settle));
  };
  const onClose = () => settle(stream.errored ?? (wait.end || wait.finish ? premature : undefined));
  stream.on('end', onSide('end')).on('finish', onSide('finish')).on('error', settle).on('close', onClose);
  const state = stream._writableState ?? stream._readableState;
  if ((state === undefined ? stream.closed : state.closed) || (!wait.end && !wait.finish)) nextTick(onClose);
  optionOf(options, 'signal')?.addEventListener('abort', () => settle(abortError(options.signal.reason)));
  return () => {
    wait.active = false;
    stream.removeListener('error', settle);
  };
}

function toStream(value) {
  return isStream(value) ? value : Readable.from(value);
}

// A web stream acts as a function of the stage before it.
function asStage(stage) {
  if (!$hasSlot(stage, 'webWritable') && !$hasSlot(stage, 'webTransform')) return stage;
  const { ReadableStream } = require('internal/web_readable');
  return (source) => ($hasSlot(stage, 'webWritable') ? ReadableStream.from(source).pipeTo(stage) : ReadableStream.from(source).pipeThrough(stage));
}

// A stage is a stream, an iterable at the start, or a function of the stage before it.
function connect(stages, options, callback) {
  needArguments(stages, 2);
  const streams = [];
  const outcome = { settled: false, error: undefined, value: undefined };
  const report = () => callback(outcome.error, outcome.value);
  const tearDown = () => {
    const error = outcome.error;
    if (error) for (let i = 0; i < streams.length; i++) elementAt(streams, i).destroy?.(error);
  };
  const settle = (error, value) => {
    if (outcome.settled) return;
    outcome.settled = true;
    outcome.error = error;
    outcome.value = value;
    // As a task, it is analysed once and not once for each event that leads here.
    if (eventLoop.isInAnyOrder) nextTick(tearDown);
    else tearDown();
    nextTick(report);
  };
  const watch = (stream, reads, isLast) => {
    if (!stream._isStdio) append(streams, stream);
    finished(stream, { readable: reads && !isLast, writable: isLast }, (error) => (error || isLast) && settle(error, undefined));
    return stream;
  };
  const context = { signal: new (require('internal/event_target').AbortController)().signal };
  let source = watch(toStream(typeof stages[0] === 'function' ? stages[0](context) : stages[0]), true, false);
  for (let i = 1; i < stages.length; i++) {
    const stage = asStage(elementAt(stages, i));
    const isLast = i === stages.length - 1;
    if (typeof stage !== 'function') {
      if (isLast && (stage._isStdio || optionOf(options, 'end') === false)) source.on('end', () => settle(undefined, undefined));
      source = watch(source.pipe(stage, options), true, isLast);
      continue;
    }
    const result = stage(source, context);
    if (isLast && typeof result?.then === 'function') result.then((value) => settle(undefined, value), settle);
    else source = watch(toStream(result), true, false);
    if (isLast && typeof result?.then !== 'function') source.on('end', () => settle(undefined, undefined)).resume();
  }
  optionOf(options, 'signal')?.addEventListener('abort', () => settle(abortError(options.signal.reason), undefined));
  return source;
}

function stagesOf(list, count) {
  if (count === 1 && $isArray(list[0])) return list[0];
  const stages = [];
  for (let i = 0; i < count; i++) append(stages, elementAt(list, i));
  return stages;
}

function promised(start) {
  const origin = $here();
  return new PromiseConstructor((resolve, reject) => start((error, value) => (error ? callReject(reject, error, origin) : resolve(value))));
}

// Symbol.asyncDispose. The error with which it destroys an unfinished stream is not passed on.
function dispose(stream, isFinished) {
  const error = isFinished ? undefined : abortError(undefined);
  stream.destroy(error);
  return promised((callback) => finished(stream, (failure) => callback(failure !== error && failure, null)));
}

assignMembers('stream', exports, {
  dispose,
  finished,
  pipeline: (...list) => connect(stagesOf(list, list.length - 1), undefined, needFunction(list[list.length - 1])),
  promises: {
    finished: (stream, options = {}) => promised((callback) => {
      const cleanUp = finished(stream, options, (error) => {
        if (optionOf(options, 'cleanup')) cleanUp();
        callback(error);
      });
    }),
    pipeline(...list) {
      const last = list[list.length - 1];
      const hasOptions = typeof last === 'object' && !isStream(last) && !$isArray(last) && asStage(last) === last;
      return promised((callback) => connect(stagesOf(list, list.length - (hasOptions ? 1 : 0)), hasOptions ? last : undefined, callback));
    },
  },
});
