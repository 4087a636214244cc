// TransformStream, the transforms that Node has, and the queuing strategies.

// uses core/base.js: NodeMajor, RangeErrorPrototype, TypeErrorPrototype
// uses core/define.js: appendAll
// uses core/promises.js: callReject, newPromise, resolvePromise
// uses builtins/promise.js: PromiseConstructor
// uses node/checks.js: needObject
// uses node/leaves-text.js: hostMatches, hostReplace, hostSlice
// uses node/loop.js: runSoon
// uses node/support.js: assignMembers, hostState, invalidValue, nodeError, originOfError, placedAt, systemError

const base = require('internal/web_base');
const readable = require('internal/web_readable');
const writable = require('internal/web_writable');

const { fulfillOnce } = base;

function failBoth(state, error) {
  readable.fail(readable.stateOf(state.readable), error);
  failInput(state, error);
}

function failInput(state, error) {
  writable.fail(writable.stateOf(state.writable), error);
  writable.advance(writable.stateOf(state.writable));
  fulfillOnce(state.demand, undefined);
}

class TransformStreamDefaultController {
  constructor() {
    throw base.illegalConstructor();
  }

  get desiredSize() {
    return $oneOf(null, $anyNumber());
  }

  enqueue(chunk = undefined) {
    const state = hostState(this, 'webTransformer');
    const output = readable.needOpen(readable.stateOf(state.readable));
    readable.enqueue(output, chunk);
    const isFull = output.reads.length === 0 && output.size >= output.strategy.highWaterMark;
    if (isFull && $getSlot(state.demand, 'promiseState') !== 'pending') state.demand = newPromise();
  }

  error(reason = undefined) {
    failBoth(hostState(this, 'webTransformer'), reason);
  }

  terminate() {
    const state = hostState(this, 'webTransformer');
    closeOutput(state);
    failInput(state, base.invalidState('the stream is terminated'));
  }
}

function closeOutput(state) {
  const output = readable.stateOf(state.readable);
  if (output.status === 'readable' && !output.isClosing) readable.close(output);
}

// While the output is full, a chunk waits for `demand`.
function initTransform(stream, transformer, inputStrategy, outputStrategy) {
  if (transformer.readableType !== undefined || transformer.writableType !== undefined) throw nodeError(RangeErrorPrototype, 'ERR_INVALID_ARG_VALUE', 'a transformer has no types');
  const state = { readable: undefined, writable: undefined, demand: newPromise() };
  const controller = $create(TransformStreamDefaultController.prototype);
  const started = newPromise();
  const transform = transformer.transform === undefined ? async (chunk) => controller.enqueue(chunk) : base.algorithm(transformer, 'transform');
  const flush = base.algorithm(transformer, 'flush');
  const cancel = base.algorithm(transformer, 'cancel');
  const guarded = async (run) => {
    try {
      await run();
    } catch (error) {
      failBoth(state, placedAt(error, $origin(error)));
      $rethrow(error, originOfError(error));
    }
  };
  $setSlot(controller, 'webTransformer', state);
  $setSlot(stream, 'webTransform', state);
  state.writable = writable.createStream({
    start: () => started,
    write: (chunk) => guarded(async () => {
      if ($getSlot(state.demand, 'promiseState') === 'pending') await state.demand;
      const input = writable.stateOf(state.writable);
      if (input.status === 'errored') $rethrow(input.error, originOfError(input.error));
      await transform(chunk, controller);
    }),
    close: () => guarded(async () => {
      await flush(controller);
      closeOutput(state);
    }),
    abort: (reason) => guarded(async () => {
      await cancel(reason);
      failBoth(state, reason);
    }),
  }, base.strategyOf(inputStrategy, 1));
  state.readable = readable.createStream({
    start: () => started,
    pull: async () => fulfillOnce(state.demand, undefined),
    cancel: (reason) => guarded(async () => {
      await cancel(reason);
      failInput(state, reason);
    }),
  }, 0);
  readable.stateOf(state.readable).strategy = base.strategyOf(outputStrategy, 0);
  resolvePromise(started, base.startOf(transformer, controller));
}

const sides = assignMembers('TransformStream.prototype', {}, {
  get readable() { return hostState(this, 'webTransform').readable; },
  get writable() { return hostState(this, 'webTransform').writable; },
});

class TransformStream {
  constructor(transformer = {}, inputStrategy = {}, outputStrategy = {}) {
    initTransform(this, base.needMethods(transformer), inputStrategy, outputStrategy);
  }
}

function emit(controller, chunk) {
  if (chunk.length > 0) controller.enqueue(chunk);
}

class TextEncoderStream {
  constructor() {
    const encoder = new (require('internal/encoding').TextEncoder)();
    // Half of a surrogate pair waits for the next chunk.
    const held = { text: '' };
    initTransform(this, {
      transform(chunk, controller) {
        const text = `${held.text}${chunk}`;
        const whole = hostReplace(text, '[\\ud800-\\udbff]$', '');
        held.text = hostSlice(text, whole.length, text.length);
        emit(controller, encoder.encode(whole));
      },
      flush: (controller) => emit(controller, encoder.encode(held.text)),
    });
  }

  get encoding() { return 'utf-8'; }
}

class TextDecoderStream {
  constructor(label = 'utf-8', options = undefined) {
    const decoder = new (require('internal/encoding').TextDecoder)(label, options);
    $setSlot(this, 'textDecoder', decoder);
    initTransform(this, {
      transform: (chunk, controller) => emit(controller, decoder.decode(chunk, { stream: true })),
      flush: (controller) => emit(controller, decoder.decode()),
    });
  }

  get encoding() { return hostState(this, 'textDecoder').encoding; }
  get fatal() { return hostState(this, 'textDecoder').fatal; }
  get ignoreBOM() { return hostState(this, 'textDecoder').ignoreBOM; }
}

// The output is any bytes, at any time.
function initCompression(stream, format, error) {
  const name = `${format}`;
  if (!hostMatches(name, NodeMajor >= 22 ? '^(?:gzip|deflate|deflate-raw|brotli)$' : '^(?:gzip|deflate|deflate-raw)$')) throw invalidValue('the format is unknown');
  const later = () => new PromiseConstructor((resolve, reject) => runSoon(() => resolve(), error && (() => callReject(reject, error, originOfError(error)))));
  const sink = {
    start: () => base.resolved(undefined),
    async write(chunk) {
      if (typeof chunk !== 'string') require('internal/bytes').byteView(chunk);
      await later();
    },
    close: later,
    abort: () => base.resolved(undefined),
  };
  $setSlot(stream, 'webTransform', { readable: readable.outsideStream(error ?? systemError('the input may fail')), writable: writable.createStream(sink, base.strategyOf(undefined, 1 / 0)) });
}

class CompressionStream {
  constructor(format) {
    initCompression(this, format, undefined);
  }
}

class DecompressionStream {
  constructor(format) {
    initCompression(this, format, systemError('the data may be corrupt'));
  }
}

function initStrategy(strategy, options) {
  if (needObject(options).highWaterMark === undefined) throw nodeError(TypeErrorPrototype, 'ERR_MISSING_OPTION', 'there is no high-water mark');
  $setSlot(strategy, 'highWaterMark', +options.highWaterMark);
}

const countOne = () => 1;
const countBytes = (chunk) => chunk.byteLength;

class CountQueuingStrategy {
  constructor(options) {
    initStrategy(this, options);
  }

  get highWaterMark() { return hostState(this, 'highWaterMark'); }
  get size() { return countOne; }
}

class ByteLengthQueuingStrategy {
  constructor(options) {
    initStrategy(this, options);
  }

  get highWaterMark() { return hostState(this, 'highWaterMark'); }
  get size() { return countBytes; }
}

const transforms = [TransformStream, TextEncoderStream, TextDecoderStream, CompressionStream, DecompressionStream];
for (let i = 0; i < transforms.length; i++) assignMembers('TransformStream.prototype', transforms[i].prototype, sides);
base.defineClasses(exports, appendAll(transforms, [TransformStreamDefaultController, CountQueuingStrategy, ByteLengthQueuingStrategy]));
