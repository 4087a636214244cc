// node:child_process. No process is started: a child gives any output, and ends in any way.

const EventEmitter = require('events');
const { anyData } = require('internal/buffer');
const { makeExternal, emitWhenHeard } = require('internal/stream_base');
const { Readable } = require('internal/readable');
const { Writable } = require('internal/writable');

function optionsAmong(list) {
  needString(argumentAt(list, 0));
  for (let i = 1; i < list.length; i++) {
    const argument = elementAt(list, i);
    if (typeof argument === 'object' && argument !== null && !isArray(argument)) return argument;
  }
  return {};
}

// An unknown command or argument may have a null character, which is refused.
function checkCommand(list) {
  const words = isArray(argumentAt(list, 1)) ? createListFromArrayLike(list[1]) : [];
  append(words, list[0]);
  for (let i = 0; i < words.length; i++) {
    if (hostIndexOf(`${elementAt(words, i)}`, '\0', 0) >= 0) throw invalidValue('the command has a null character');
  }
}

function isPiped(stdio, fd) {
  const setting = isArray(stdio) ? stdio[fd] : stdio;
  return setting === undefined || setting === null || setting === 'pipe' || setting === 'overlapped';
}

const anyStatus = () => $oneOf(null, $anyInteger(0, 255));
const anySignal = () => $oneOf(null, $anyString());

function ChildProcess() {
  $call(EventEmitter, this);
  assignMembers('ChildProcess', this, { connected: false, signalCode: null, exitCode: null, killed: false, spawnfile: null });
}

deriveConstructor('ChildProcess.prototype', ChildProcess, EventEmitter, { kill: () => $anyBoolean(), ref() {}, unref() {} });
unmodelledFunctions('ChildProcess.prototype', ChildProcess.prototype, 'spawn');

const channel = assignMembers('ChildProcess', {}, {
  send(message, ...list) {
    stringifyJSON(message, undefined, undefined);
    const callback = callbackAmong(list);
    if (callback !== undefined) runSoon(() => callback($oneOf(null, systemError('the channel may be closed'))));
    return $anyBoolean();
  },
  disconnect() {},
});

// A child that is `watched` has its failure to start passed to a callback.
function start(list, stdio, watched) {
  checkCommand(list);
  const child = new ChildProcess();
  const error = systemError('the process may not start');
  const pipe = (Kind, fd) => (isPiped(stdio, fd) ? makeExternal(new Kind(), error, true) : null);
  const streams = [pipe(Writable, 0), pipe(Readable, 1), pipe(Readable, 2)];
  if (streams[0] !== null) streams[0]._writableState.writeError = systemError('the process may have closed its input');
  if (isArray(stdio) && stdio.length > 3) appendAll(streams, anyList($oneOf(null, unknownObject())));
  const ending = () => [anyStatus(), anySignal()];
  emitWhenHeard(child, { spawn: () => [], exit: ending, close: ending, disconnect: () => [], message: () => [anyJSONValue(), undefined] });
  if (watched) emitWhenHeard(child, { error: () => [error] });
  else runSoon(() => $anyBoolean() && child.emit('error', error));
  if (isArray(stdio) && listIncludes(createListFromArrayLike(stdio), 'ipc')) copyEnumerable(child, channel);
  return assignMembers('ChildProcess', child, {
    pid: $oneOf(undefined, anyCount()), connected: $anyBoolean(), killed: $anyBoolean(), exitCode: $oneOf(null, $anyNumber()), signalCode: anySignal(),
    spawnfile: $anyString(), spawnargs: anyList($anyString()), stdin: streams[0], stdout: streams[1], stderr: streams[2], stdio: streams,
  });
}

function commandError() {
  return assignMembers('ExecError', systemError('the command may fail'), {
    code: $oneOf(anyStatus(), $anyString()), killed: $anyBoolean(), signal: anySignal(), cmd: $anyString(),
  });
}

function execute(list, errorHasOutput) {
  const options = optionsAmong(list);
  const callback = callbackAmong(list);
  const error = commandError();
  const encoding = options.encoding === undefined ? 'utf8' : options.encoding;
  const output = () => anyData(encoding, 'buffer');
  if (errorHasOutput) assignMembers('ExecError', error, { stdout: output(), stderr: output() });
  const child = start(list, 'pipe', true);
  if (encoding && encoding !== 'buffer') child.stdout._readableState.encoding = child.stderr._readableState.encoding = encoding;
  if (callback !== undefined) runSoon(() => callback(null, output(), output()), () => callback(error, output(), output()));
  return child;
}

function executeForPromise(...list) {
  const promise = newPromise();
  append(list, (error, stdout, stderr) => {
    if (error === null) resolvePromise(promise, { stdout, stderr });
    else rejectPromise(promise, error, originOfError(error));
  });
  promise.child = execute(list, true);
  return promise;
}

function outcome(options, mayNotStart) {
  const output = (fd) => (isPiped(options.stdio, fd) && !(mayNotStart && $anyBoolean()) ? anyData(options, 'buffer') : null);
  const result = { status: anyStatus(), signal: anySignal(), output: null, pid: anyCount(), stdout: output(1), stderr: output(2) };
  result.output = $oneOf(null, [null, result.stdout, result.stderr]);
  return result;
}

function executeSync(list) {
  const options = optionsAmong(list);
  checkCommand(list);
  if ($anyBoolean()) throw copyEnumerable(systemError('the command may fail'), outcome(options, true));
  return outcome(options, false).stdout;
}

assignMembers('child_process', exports, {
  ChildProcess,
  exec: (...list) => execute(list, false),
  execFile: (...list) => execute(list, false),
  execSync: (...list) => executeSync(list),
  execFileSync: (...list) => executeSync(list),
  spawn: (...list) => start(list, optionsAmong(list).stdio, false),
  spawnSync(...list) {
    const result = outcome(optionsAmong(list), true);
    checkCommand(list);
    if ($anyBoolean()) result.error = systemError('the process may not start');
    return result;
  },
  fork(path, ...rest) {
    const list = appendAll([$hasSlot(path, 'url') ? path.href : path], rest);
    const options = optionsAmong(list);
    return copyEnumerable(start(list, options.stdio ?? (options.silent ? 'pipe' : 'inherit'), false), channel);
  },
});
defineValue(exports.exec, PromisifyCustom, executeForPromise, 0);
defineValue(exports.execFile, PromisifyCustom, executeForPromise, 0);
unmodelledFunctions('child_process', exports, '_forkChild');
