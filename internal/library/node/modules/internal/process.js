// The process object.

// uses core/base.js: Configurable, Enumerable, ErrorPrototype, Hidden, MaxArrayLength, MaxSafeInteger, NodeMajor
// uses core/conversions.js: isArray
// uses core/define.js: defineToStringTag, defineValue, namedBuiltin
// uses core/errors.js: createError
// uses core/unknown.js: callUnknownCode
// uses builtins/error.js: ErrorConstructor
// uses modules/commonjs.js: mainModule, requireHostModule
// uses node/checks.js: isAbsent, needBoolean, needFunction, needInteger, needNumber, needRecord, needSignalName
// uses node/checks.js: needString, sendMessage
// uses node/exit.js: emitOnProcess, exitProcess
// uses node/foreign.js: unmodelledValues
// uses node/leaves-text.js: hostMatches
// uses node/loop.js: eventLoop, nextTick, runRepeatedly
// uses node/names.js: completeNames
// uses node/support.js: anyCString, anyCount, anyList, assignMembers, defineLazy, defineOnFirstUse, deriveConstructor
// uses node/support.js: invalidType, mayFail, nodeError, optionOf, outOfRange, systemError, unmodelledEvent
// uses node/threads.js: Thread, anyMessage

const EventEmitter = require('events');

const isKnown = $host('processKnown');
const isMain = Thread.kind === 'main';
const fact = (name) => (isKnown ? $host(name) : $anyString());
// The release whose behaviour the models were checked against.
const release = isKnown ? $host('nodeRelease') : `${NodeMajor}.${$anyString()}`;

const process = $create(namedBuiltin('process', deriveConstructor('process', function () {}, EventEmitter, {})).prototype);
$call(EventEmitter.init, process);
defineToStringTag(process, 'process');
eventLoop.process = process;

const state = { directory: fact('cwd'), hasMoved: false, throwDeprecation: undefined, givenExitCode: undefined };

function versions() {
  const found = {};
  for (let i = 0, name; (name = $host('nodeName', 'process.versions', i)) !== undefined; i++) $init(found, name, name === 'node' ? release : $anyString());
  return found;
}

function hrtime(earlier) {
  if (earlier !== undefined && !isArray(earlier)) throw invalidType('the argument is not an array');
  if (earlier !== undefined && earlier.length !== 2) throw outOfRange('the array does not have two elements');
  return [$anyNumber(), $anyInteger(0, 999999999)];
}
hrtime.bigint = () => $anyBigInt();

function memoryUsage() {
  return { rss: anyCount(), heapTotal: anyCount(), heapUsed: anyCount(), external: anyCount(), arrayBuffers: anyCount() };
}
memoryUsage.rss = () => anyCount();

function needExitCode(code) {
  if (code === undefined || code === null) return undefined;
  return needInteger(typeof code === 'string' && code !== '' && +code === +code ? +code : code, -MaxSafeInteger, MaxSafeInteger);
}

function createWarning(warning, type, code) {
  const hasOptions = typeof type === 'object' && type !== null && !isArray(type);
  if (!hasOptions && type !== undefined && typeof type !== 'function') needString(type);
  if (!hasOptions && code !== undefined && typeof code !== 'function') needString(code);
  if (typeof warning !== 'string') {
    if (!(warning instanceof ErrorConstructor)) throw invalidType('the warning is not a string or an error');
    return warning;
  }
  const error = createError(ErrorPrototype);
  $defineData(error, 'message', warning, Hidden);
  error.name = (typeof type === 'string' ? type : optionOf(type, 'type')) || 'Warning';
  const id = typeof code === 'string' ? code : optionOf(type, 'code');
  if (id !== undefined) error.code = id;
  if (typeof optionOf(type, 'detail') === 'string') error.detail = type.detail;
  return error;
}

function nodeWarnings() {
  $assume("a warning of Node's own is assumed to come in a turn of its own");
  return () => [anyWarning()];
}

// Those about too many listeners also tell of the emitter.
function anyWarning() {
  const text = $oneOf(undefined, $anyString());
  const warning = assignMembers('Warning', createWarning($anyString(), $anyString(), text), { detail: text, count: $oneOf(undefined, anyCount()) });
  unmodelledValues('a warning', warning, 'emitter target type');
  return warning;
}

const changeIdentity = () => mayFail('the identity of the process may not be changed');

assignMembers('process', process, {
  title: $anyString(),
  version: `v${release}`,
  versions: versions(),
  arch: fact('arch'),
  platform: fact('platform'),
  release: { name: 'node', sourceUrl: $anyString(), headersUrl: $anyString(), lts: $anyString() },
  env: require('internal/process_env').env,
  argv0: $anyString(),
  execPath: fact('execPath'),
  pid: anyCount(),
  ppid: anyCount(),
  debugPort: anyCount(),
  domain: null,
  noDeprecation: $oneOf(undefined, true),
  mainModule: mainModule(),
  get throwDeprecation() {
    return state.throwDeprecation;
  },
  set throwDeprecation(value) {
    if (value) $assume('nothing deprecated is assumed to be used while process.throwDeprecation is set');
    state.throwDeprecation = value;
  },
  get _exiting() {
    return eventLoop.exiting;
  },
  get exitCode() {
    // Node 20 gives back what was assigned, such as '1' or null.
    return NodeMajor < 22 && state.givenExitCode !== undefined && (eventLoop.exitCode === undefined || +state.givenExitCode === eventLoop.exitCode) ? state.givenExitCode : eventLoop.exitCode;
  },
  set exitCode(code) {
    eventLoop.exitCode = needExitCode(code);
    state.givenExitCode = typeof code === 'number' ? undefined : code;
  },
  exit(code) {
    if (code !== undefined) process.exitCode = code;
    exitProcess();
  },
  abort: () => $unreachable(),
  reallyExit: () => $unreachable(),
  nextTick(callback, ...list) {
    const run = needFunction(callback);
    nextTick(() => $apply(run, undefined, list));
  },
  cwd() {
    if (state.hasMoved) mayFail('the directory may have been removed');
    return state.directory;
  },
  chdir(directory) {
    needString(directory);
    mayFail('the directory may not exist');
    state.hasMoved = true;
    state.directory = $anyString();
  },
  umask(mask) {
    if (mask !== undefined) require('internal/fs_checks').checkArguments('m', [mask]);
    return $anyInteger(0, 511);
  },
  uptime: () => $anyNumber(),
  hrtime,
  memoryUsage,
  cpuUsage(earlier) {
    if (earlier) needNumber(needRecord(earlier).user + earlier.system);
    if (earlier && (earlier.user === undefined || earlier.system === undefined)) throw invalidType('the argument is not an earlier result');
    return { user: $anyNumber(), system: $anyNumber() };
  },
  constrainedMemory: () => anyCount(),
  availableMemory: () => anyCount(),
  getActiveResourcesInfo: () => anyList($anyString()),
  kill(pid, signal) {
    if (isAbsent(pid) || +pid !== (pid | 0)) throw invalidType('the id of the process is not an integer');
    if (signal && typeof signal !== 'number') needSignalName(signal);
    mayFail('the process may not exist');
    return true;
  },
  getuid: () => anyCount(),
  geteuid: () => anyCount(),
  getgid: () => anyCount(),
  getegid: () => anyCount(),
  getgroups: () => anyList(anyCount()),
  setuid: changeIdentity,
  seteuid: changeIdentity,
  setgid: changeIdentity,
  setegid: changeIdentity,
  setgroups: changeIdentity,
  initgroups: changeIdentity,
  emitWarning(warning, type, code) {
    const error = createWarning(warning, type, code);
    nextTick(() => process.emit('warning', error));
  },
  setUncaughtExceptionCaptureCallback(callback) {
    if (callback !== null && eventLoop.captureException !== null) {
      throw nodeError(ErrorPrototype, 'ERR_UNCAUGHT_EXCEPTION_CAPTURE_ALREADY_SET', 'a callback is already set');
    }
    eventLoop.captureException = callback === null ? null : needFunction(callback);
  },
  hasUncaughtExceptionCaptureCallback: () => eventLoop.captureException !== null,
  sourceMapsEnabled: $anyBoolean(),
  setSourceMapsEnabled: (enabled) => void needBoolean(enabled),
  getBuiltinModule(id) {
    if (!$isKnown(id)) return callUnknownCode('a built-in module with an unknown name has no model', undefined, []);
    return $host('isBuiltin', needString(id)) ? requireHostModule(id) : undefined;
  },
  loadEnvFile() {
    mayFail('the file may not be read');
    process.env[$anyString()] = $anyString();
  },
  openStdin: () => process.stdin.resume(),
});
defineOnFirstUse(process, 'argv', () => (isKnown && isMain ? [fact('execPath'), $host('entryPath')] : $anyArray(anyCString(), 2, MaxArrayLength)));
defineOnFirstUse(process, 'execArgv', () => anyList($anyString()));
defineLazy(process, 'stdout', 'internal/stdio', Enumerable | Configurable);
defineLazy(process, 'stderr', 'internal/stdio', Enumerable | Configurable);
defineLazy(process, 'stdin', 'internal/stdio', Enumerable | Configurable);
completeNames('process', process);

// A process that was forked has a channel to its parent.
if (!isKnown || Thread.kind === 'fork') {
  const ifForked = (member) => (Thread.kind === 'fork' ? member : $oneOf(undefined, member));
  const channel = assignMembers('process', {}, {
    send(message, ...list) {
      return sendMessage(message, list, $anyBoolean());
    },
    disconnect() {},
  });
  defineOnFirstUse(process, 'send', () => ifForked(channel.send));
  defineOnFirstUse(process, 'disconnect', () => ifForked(channel.disconnect));
  defineValue(process, 'connected', ifForked($anyBoolean()), Hidden);
  defineOnFirstUse(process, 'channel', () => $oneOf(undefined, null, { ref() {}, unref() {} }));
}

// What comes from outside may come at any time, but does not keep the process alive.
$setSlot(process, 'onListener', (name) => {
  if (typeof name !== 'string') return;
  if (name === 'SIGKILL' || name === 'SIGSTOP') throw systemError('the signal cannot be caught');
  let makeList;
  if (name === 'message') makeList = () => anyMessage(true);
  else if (name === 'warning') makeList = nodeWarnings();
  else if (name === 'disconnect') makeList = () => [];
  else if (name === 'multipleResolves' || name === 'worker' || name === 'workerMessage') makeList = unmodelledEvent(name);
  else if (hostMatches(name, '^SIG')) makeList = () => [name, anyCount()];
  else return;
  runRepeatedly(() => emitOnProcess(name, makeList())).referenced = false;
});

assignMembers('process', exports, { process, state });
