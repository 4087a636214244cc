// node:child_process. No process is started: a child gives any output, and ends in any way.

// uses core/base.js: ErrorPrototype, NodeMajor, RangeErrorPrototype
// uses core/conversions.js: isArray
// uses core/define.js: append, appendAll, argumentAt, defineValue, listIncludes
// uses core/objects.js: createListFromArrayLike
// uses core/promises.js: newPromise, rejectPromise, resolvePromise
// uses core/unknown.js: isSurely
// uses builtins/symbol.js: SymbolDispose
// uses node/checks.js: Expect, MaxUint32, assumeValid, checkOptions, isAbsent, needCString, needFunction, needRecord
// uses node/checks.js: needSignalName, orNull, sendMessage
// uses node/leaves-text.js: hostMatches
// uses node/loop.js: runSoon
// uses node/support.js: PromisifyCustom, anyCount, anyList, assignMembers, callbackAmong, copyEnumerable
// uses node/support.js: deriveConstructor, invalidValue, mayFail, nodeError, orAborted, originOfError, outOfRange
// uses node/support.js: systemError
// uses node/threads.js: anyMessage, noteChildProgram

const EventEmitter = require('events');
const { anyData, needData } = require('internal/buffer');
const { emitWhenHeard, emitOnceWhenHeard } = require('internal/stream_base');
const { Socket, openSocket } = require('internal/sockets');

const Options = {
  cwd: orNull((directory) => require('internal/fs_checks').needPath(directory)),
  argv0: orNull(Expect.cString),
  shell: orNull((shell) => typeof shell === 'boolean' || needCString(shell)),
  detached: orNull(Expect.boolean),
  windowsHide: orNull(Expect.boolean),
  windowsVerbatimArguments: orNull(Expect.boolean),
  uid: orNull(Expect.int32),
  gid: orNull(Expect.int32),
  timeout: orNull(Expect.count),
  maxBuffer: orNull((size) => {
    if (typeof size !== 'number' || !(size >= 0)) throw outOfRange('the size of the buffer is out of range');
  }),
  killSignal: orNull(Expect.signalName),
  signal: Expect.signal,
  serialization: (kind) => kind === 'json' || kind === 'advanced' || assumeValid(),
  input: (input) => input && needData(input),
  env: orNull(checkVariables),
};

function checkVariables(env) {
  if (!$isObject(env) || $isExotic(env)) return;
  const names = $ownNames(env);
  // Unknown names are those of a copy of process.env, whose values have no null character.
  for (let i = 0; $isKnown(names.length) && i < names.length; i++) {
    if ($isKnown(names[i]) && env[names[i]] !== undefined) needCString(`${env[names[i]]}`);
  }
}

function checkStdio(stdio) {
  const isName = (name, pattern) => typeof name === 'string' && hostMatches(name, pattern);
  if (!isArray(stdio)) {
    if (stdio && !isName(stdio, '^(?:pipe|ignore|inherit|overlapped)$')) throw invalidValue('the setting of stdio is unknown');
    return;
  }
  for (let i = 0; i < stdio.length; i++) {
    const setting = stdio[i];
    if ($isObject(setting)) assumeValid();
    else if (!isAbsent(setting) && typeof setting !== 'number' && !isName(setting, '^(?:pipe|ignore|inherit|overlapped|ipc)$')) throw invalidValue('the setting of stdio is unknown');
  }
}

// After the command come an array of arguments, the options and, if `callsBack`, a callback. Each may be left out.
function optionsAmong(list, callsBack) {
  needCString(argumentAt(list, 0));
  if (list[0] === '') throw invalidValue('the command is empty');
  const words = argumentAt(list, 1);
  if (isArray(words)) {
    for (let i = 0; i < words.length; i++) {
      const word = words[i];
      if (typeof word === 'string') needCString(word);
    }
  }
  const place = isAbsent(words) || isArray(words) ? 2 : 1;
  const options = argumentAt(list, place);
  if (callsBack && typeof options === 'function') return {};
  if (callsBack && !isAbsent(argumentAt(list, place + 1))) needFunction(list[place + 1]);
  if (options === undefined || (callsBack && options === null)) return {};
  checkOptions(needRecord(options), Options);
  return options;
}

// exec and execSync take no array, and ignore options that are not an object.
function shellCall(command, options, callback) {
  return typeof options === 'function' ? [command, { shell: true }, options] : [command, { ...options, shell: typeof options?.shell === 'string' ? options.shell : true }, callback];
}

function isPiped(stdio, fd) {
  const setting = isArray(stdio) ? stdio[fd] : stdio;
  return setting === undefined || setting === null || setting === 'pipe' || setting === 'overlapped';
}

const anyStatus = () => $oneOf(null, $anyInteger(0, MaxUint32));
const anySignal = () => $oneOf(null, $anyString());

function ChildProcess() {
  $call(EventEmitter, this);
  assignMembers('ChildProcess', this, { connected: false, signalCode: null, exitCode: null, killed: false, spawnfile: null });
}

deriveConstructor('ChildProcess.prototype', ChildProcess, EventEmitter, {
  kill(signal) {
    if (signal !== undefined) needSignalName(signal);
    return $anyBoolean();
  },
  ref() {},
  unref() {},
  [SymbolDispose]() {
    if (!this.killed) this.kill();
  },
});

function openChannel(child, options) {
  const isAdvanced = options.serialization === 'advanced';
  emitWhenHeard(child, { message: () => anyMessage(isAdvanced) });
  return assignMembers('ChildProcess', child, {
    send: (message, ...list) => sendMessage(message, list, isAdvanced),
    disconnect() {},
    channel: $oneOf(null, { ref() {}, unref() {} }),
  });
}

function startError() {
  return assignMembers('SpawnError', systemError('the process may not start'), { spawnargs: anyList($anyString()) });
}

// A socket, of which one side is used.
function createPipe(fd, error) {
  const socket = openSocket($create(Socket.prototype), { readable: fd !== 0 }, error, true);
  if (fd === 0) socket._writableState.writeError = systemError('the process may have closed its input');
  return socket;
}

// Only a missing or forbidden file and a lack of resources become an 'error' event. A plain
// command in the same directory has no other way to fail.
function mayFailAtOnce(list, options) {
  const words = isArray(argumentAt(list, 1)) ? list[1] : [];
  let isPlain = isSurely(list[0].length < 4096) && (options.shell || isSurely(hostMatches(list[0], '^[^/\\\\]{1,255}$'))) && $isKnown(words.length);
  for (let i = 0; isPlain && i < words.length; i++) isPlain = $isKnown(words[i]);
  if (!isPlain || !isAbsent(options.cwd ?? options.uid ?? options.gid) || typeof options.shell === 'string') mayFail('the process may not start');
}

// A child that is `watched` has its failure to start passed to a callback.
function start(options, stdio, watched) {
  checkStdio(stdio);
  const child = new ChildProcess();
  const error = orAborted(startError(), options);
  const pipe = (fd) => (isPiped(stdio, fd) ? createPipe(fd, error) : null);
  const streams = [pipe(0), pipe(1), pipe(2)];
  if (isArray(stdio) && stdio.length > 3) appendAll(streams, anyList($oneOf(null, createPipe(3, error))));
  const ending = () => [anyStatus(), anySignal()];
  emitOnceWhenHeard(child, { spawn: () => [], exit: ending, close: () => [$oneOf(anyStatus(), $anyInteger(-4095, -1)), anySignal()], disconnect: () => [] });
  if (watched) emitWhenHeard(child, { error: () => [error] });
  else runSoon(() => $anyBoolean() && child.emit('error', error));
  if (isArray(stdio) && listIncludes(createListFromArrayLike(stdio), 'ipc')) openChannel(child, options);
  return assignMembers('ChildProcess', child, {
    pid: $oneOf(undefined, anyCount()), connected: $anyBoolean(), killed: $anyBoolean(), exitCode: $oneOf(null, $anyNumber()), signalCode: anySignal(),
    spawnfile: $anyString(), spawnargs: anyList($anyString()), stdin: streams[0], stdout: streams[1], stderr: streams[2], stdio: streams,
  });
}

// Too much output is a RangeError.
function commandError() {
  const error = systemError('the command may fail');
  $setPrototype(error, $oneOf(ErrorPrototype, RangeErrorPrototype));
  return assignMembers('ExecError', error, {
    code: $oneOf(anyStatus(), $anyString()), killed: $anyBoolean(), signal: anySignal(), cmd: $anyString(),
    spawnargs: $oneOf(undefined, anyList($anyString())),
  });
}

function execute(list, errorHasOutput) {
  const options = optionsAmong(list, true);
  mayFailAtOnce(list, options);
  const callback = callbackAmong(list);
  const error = orAborted(commandError(), options);
  const encoding = options.encoding === undefined ? 'utf8' : options.encoding;
  const output = () => anyData(encoding, 'buffer');
  if (errorHasOutput) assignMembers('ExecError', error, { stdout: output(), stderr: output() });
  const child = start(options, 'pipe', true);
  if (encoding && encoding !== 'buffer') child.stdout._readableState.encoding = child.stderr._readableState.encoding = encoding;
  if (callback !== undefined) runSoon(() => callback(null, output(), output()), () => callback(error, output(), output()));
  return child;
}

function executeForPromise(list, usesShell) {
  const promise = newPromise();
  append(list, (error, stdout, stderr) => {
    if (error === null) resolvePromise(promise, { stdout, stderr });
    else rejectPromise(promise, error, originOfError(error));
  });
  promise.child = execute(usesShell ? shellCall(list[0], list[1], argumentAt(list, 2)) : list, true);
  return promise;
}

function outcome(options, mayNotStart) {
  checkStdio(options.stdio);
  const output = (fd) => {
    if (mayNotStart && $anyBoolean()) return NodeMajor >= 22 ? undefined : null;
    return isPiped(options.stdio, fd) ? anyData(options, 'buffer') : null;
  };
  const result = { status: anyStatus(), signal: anySignal(), output: null, pid: anyCount(), stdout: output(1), stderr: output(2) };
  result.output = $oneOf(null, [null, result.stdout, result.stderr]);
  return result;
}

function executeSync(list) {
  const options = optionsAmong(list, true);
  if ($anyBoolean()) {
    const error = copyEnumerable(systemError('the command may fail'), outcome(options, true));
    if ($anyBoolean()) delete error.code;
    else assignMembers('SpawnError', error, { error, spawnargs: anyList($anyString()) });
    throw error;
  }
  return outcome(options, false).stdout;
}

assignMembers('child_process', exports, {
  ChildProcess,
  exec: (command, options, callback) => execute(shellCall(command, options, callback), false),
  execFile: (...list) => execute(list, false),
  execSync: (command, options) => executeSync(shellCall(command, options, undefined)),
  execFileSync: (...list) => executeSync(list),
  spawn(...list) {
    const options = optionsAmong(list, false);
    mayFailAtOnce(list, options);
    return start(options, options.stdio, false);
  },
  spawnSync(...list) {
    const result = outcome(optionsAmong(list, false), true);
    if ($anyBoolean()) result.error = startError();
    return result;
  },
  fork(path, ...rest) {
    const list = appendAll([$hasSlot(path, 'url') ? path.href : path], rest);
    const options = optionsAmong(list, false);
    if (isArray(options.stdio) && !listIncludes(createListFromArrayLike(options.stdio), 'ipc')) {
      throw nodeError(ErrorPrototype, 'ERR_CHILD_PROCESS_IPC_REQUIRED', 'a forked process needs a channel');
    }
    mayFailAtOnce([options.execPath ?? 'node', argumentAt(list, 1)], options);
    noteChildProgram(path, 'fork');
    const child = start(options, options.stdio ?? (options.silent ? 'pipe' : 'inherit'), false);
    return isArray(options.stdio) ? child : openChannel(child, options);
  },
});
defineValue(exports.exec, PromisifyCustom, (...list) => executeForPromise(list, true), 0);
defineValue(exports.execFile, PromisifyCustom, (...list) => executeForPromise(list, false), 0);
