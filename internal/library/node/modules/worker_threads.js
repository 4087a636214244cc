// node:worker_threads. A Worker's file is analysed as a program of its own, so messages are unknown on both sides.

// uses core/base.js: TypeErrorPrototype
// uses core/conversions.js: isArray
// uses core/unknown.js: isSurely, unknownObject
// uses builtins/promise.js: PromiseConstructor
// uses builtins/symbol.js: symbolFor
// uses node/checks.js: Expect, MaxInt32, checkOptions, needString
// uses node/leaves-text.js: hostMatches
// uses node/loop.js: runEitherLater, runSoon
// uses node/names.js: completeNames
// uses node/support.js: assignMembers, nodeError, optionOf, systemError
// uses node/threads.js: Thread, anyClonedValue, noteChildProgram

const EventEmitter = require('events');
const { emitWhenHeard, emitOnceWhenHeard, makeExternal } = require('internal/stream_base');
const { structuredClone } = require('internal/clone');

const isMainThread = Thread.kind === 'main' || Thread.kind === 'fork';
const MessageEvents = { message: () => [anyClonedValue()], messageerror: () => [systemError('the message may not be read')] };

function post(value, transfer) {
  structuredClone([value, { transfer: isArray(transfer) ? transfer : optionOf(transfer, 'transfer') }]);
}

function pipeOf(Kind) {
  return makeExternal(new Kind(), systemError('the thread may have ended'), true);
}

class Worker extends EventEmitter {
  constructor(file, options = {}) {
    super();
    if (options.eval) needString(file);
    else if (!$hasSlot(file, 'url') && !hostMatches(needString(file), '^\\.{0,2}[/\\\\]')) throw nodeError(TypeErrorPrototype, 'ERR_WORKER_PATH', 'the path is neither absolute nor starts with ./');
    checkOptions(options, { env: Expect.unchecked, execArgv: Expect.unchecked, argv: Expect.unchecked, name: Expect.string });
    post(options.workerData, options.transferList);
    noteChildProgram(options.eval ? undefined : file, isSurely($isObject(options.workerData)) ? 'worker with data' : 'worker');
    // What the thread does not catch arrives as a copy.
    const error = systemError('the thread may fail');
    runEitherLater(() => undefined, () => this.emit('error', this.listenerCount('error') > 0 ? $oneOf(error, $unknown()) : error));
    emitWhenHeard(this, MessageEvents);
    emitOnceWhenHeard(this, { online: () => [], exit: () => [$anyNumber()] });
    const { Readable, Writable } = require('stream');
    assignMembers('Worker', this, { threadId: $anyInteger(-1, MaxInt32), stdin: options.stdin ? pipeOf(Writable) : null, stdout: pipeOf(Readable), stderr: pipeOf(Readable) });
  }

  postMessage(value, transfer) {
    post(value, transfer);
  }

  terminate() {
    return new PromiseConstructor((resolve) => runSoon(() => resolve($oneOf(undefined, $anyNumber()))));
  }

  ref() {}

  unref() {}
}

function createParentPort() {
  const port = new EventEmitter();
  const listen = (name, listener) => void port.on(name, (data) => $call(listener.handleEvent ?? listener, port, { type: name, data, target: port, ports: [] }));
  emitWhenHeard(port, { ...MessageEvents, close: () => [] });
  assignMembers('MessagePort', port, {
    postMessage: (value, transfer) => post(value, transfer),
    addEventListener: listen,
    get onmessage() { return $getSlot(port, 'handler') ?? null; },
    set onmessage(handler) {
      $setSlot(port, 'handler', handler);
      if (typeof handler === 'function') listen('message', handler);
    },
    start() {},
    close() {},
    ref() {},
    unref() {},
  });
  return completeNames('+globalThis.MessagePort.prototype', port);
}

assignMembers('worker_threads', exports, {
  Worker,
  isMainThread,
  isInternalThread: false,
  parentPort: isMainThread ? null : createParentPort(),
  workerData: isMainThread ? null : Thread.kind === 'worker' ? $unknown() : unknownObject(),
  threadId: isMainThread ? 0 : $anyInteger(1, MaxInt32),
  resourceLimits: isMainThread ? {} : unknownObject(),
  SHARE_ENV: symbolFor('nodejs.worker_threads.SHARE_ENV'),
});
