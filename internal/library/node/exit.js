// How a Node program ends: uncaught exceptions, unhandled rejections and 'exit'.

// uses core/base.js: Embedder, ErrorPrototype
// uses core/define.js: append, appendAll, elementAt
// uses core/objects.js: hasOwnProperty
// uses core/promises.js: promiseOriginOf, promiseReasonOf
// uses node/loop.js: eventLoop, placeOr, runGuarded, runLater
// uses node/support.js: nodeError

Embedder.trackRejection = (promise, handled) => {
  if (!handled) append(eventLoop.rejections, promise);
  else if ($hasSlot(promise, 'rejectionEmitted')) runLater(() => emitOnProcess('rejectionHandled', [promise]));
};

// Reports whether the event had a listener.
function emitOnProcess(name, list) {
  const process = eventLoop.process;
  return process !== undefined && $apply(process.emit, process, appendAll([name], list));
}

// It is a finding even if a handler of 'uncaughtException' lets the program go on.
function uncaughtException(error, origin, kind = 'uncaughtException') {
  $report(placeOr(origin), error, false);
  handleFatalError(error, kind);
  eventLoop.isInterrupted = true;
}

function handleFatalError(error, kind) {
  try {
    emitOnProcess('uncaughtExceptionMonitor', [error, kind]);
    const capture = eventLoop.captureException;
    if (capture !== null) return capture(error);
    if (emitOnProcess('uncaughtException', [error, kind])) return undefined;
    eventLoop.exitCode = 1;
    emitExit();
  } catch (second) {
    $report($origin(second), second, false);
  }
  return $unreachable();
}

// Reports whether it may have run handlers, which can queue more work.
function reportRejections() {
  const promises = eventLoop.rejections;
  if (promises.length === 0) return false;
  eventLoop.rejections = [];
  for (let i = 0; i < promises.length; i++) {
    const promise = elementAt(promises, i);
    if (!$getSlot(promise, 'promiseHandled')) runGuarded(() => unhandledRejection(promise));
  }
  return true;
}

function unhandledRejection(promise) {
  const reason = promiseReasonOf(promise);
  $setSlot(promise, 'rejectionEmitted', true);
  if (emitOnProcess('unhandledRejection', [reason, promise])) return;
  $report(placeOr(promiseOriginOf(promise)), reason, true);
  const isError = $isObject(reason) && hasOwnProperty(reason, 'stack');
  handleFatalError(isError ? reason : nodeError(ErrorPrototype, 'ERR_UNHANDLED_REJECTION', 'a rejection is not handled'), 'unhandledRejection');
}

function emitExit() {
  if (eventLoop.exiting) return;
  eventLoop.exiting = true;
  try {
    emitOnProcess('exit', [eventLoop.exitCode ?? 0]);
  } catch (error) {
    uncaughtException(error, $origin(error));
  }
}

// process.exit. What a handler of 'exit' throws reaches its caller; nothing else follows it.
function exitProcess() {
  if (!eventLoop.exiting) {
    eventLoop.exiting = true;
    emitOnProcess('exit', [eventLoop.exitCode ?? 0]);
  }
  $unreachable();
}
