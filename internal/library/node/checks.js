// The checks that host functions make on their arguments.

// uses core/base.js: MaxSafeInteger, TypeErrorPrototype
// uses core/conversions.js: isArray
// uses core/define.js: argumentAt
// uses builtins/json_stringify.js: stringifyJSON
// uses node/builtins.js: requireBuiltin
// uses node/leaves-text.js: hostIndexOf, hostMatches, hostUpperCase
// uses node/loop.js: nextTick, runSoon
// uses node/support.js: callbackAmong, invalidType, invalidValue, nodeError, outOfRange, systemError

const MaxInt32 = 2147483647;
const MaxUint32 = 4294967295;

function needArguments(list, count) {
  if (list.length < count) throw nodeError(TypeErrorPrototype, 'ERR_MISSING_ARGS', 'an argument is missing');
}

function needString(value) {
  if (typeof value !== 'string') throw invalidType('the argument is not a string');
  return value;
}

function needNumber(value) {
  if (typeof value !== 'number') throw invalidType('the argument is not a number');
  return value;
}

function needInteger(value, min, max) {
  const number = needNumber(value);
  if (!(number >= min && number <= max && number % 1 === 0)) throw outOfRange('the argument is out of range');
  return number;
}

function needFunction(value) {
  if (typeof value !== 'function') throw invalidType('the argument is not a function');
  return value;
}

function needObject(value) {
  if (typeof value !== 'object' || value === null) throw invalidType('the argument is not an object');
  return value;
}

function isAbsent(value) {
  return value === undefined || value === null;
}

function needBoolean(value) {
  if (typeof value !== 'boolean') throw invalidType('the argument is not a boolean');
  return value;
}

function needCount(value) {
  return needInteger(value, 0, MaxSafeInteger);
}

function needInt32(value) {
  return needInteger(value, -MaxInt32 - 1, MaxInt32);
}

function needDuration(value) {
  if (!(needNumber(value) >= 0 && value < 1 / 0)) throw outOfRange('the duration is negative or not finite');
}

// An object that is not an array.
function needRecord(value) {
  if (isArray(needObject(value))) throw invalidType('the argument is an array');
  return value;
}

function needSignal(signal) {
  if (!('aborted' in needObject(signal))) throw invalidType('the signal is not an AbortSignal');
}

// Text that goes to the operating system. Unknown text may always have the fault, so the error is marked as an unlikely one.
function needCString(text) {
  if (hostIndexOf(needString(text), '\0', 0) < 0 || $knows('lacks', text, 'null')) return;
  const error = invalidValue('the text has a null character');
  $setSlot(error, 'isUnlikely', true);
  throw error;
}

// The checks as values, for tables of options.
const Expect = {
  boolean: (value) => needBoolean(value),
  count: (value) => needCount(value),
  int32: (value) => needInt32(value),
  duration: (value) => needDuration(value),
  signal: (value) => needSignal(value),
  cString: (value) => needCString(value),
  string: (value) => needString(value),
  function: (value) => needFunction(value),
  signalName: (value) => needSignalName(value),
  unchecked: () => assumeValid(),
};

// Makes a check that lets null pass.
function orNull(check) {
  return (value) => value === null || check(value);
}

// `checks` maps the name of an option to the check of its value, which is skipped for undefined.
function checkOptions(options, checks) {
  if (!$isObject(options)) return;
  const names = $ownNames(checks);
  for (let i = 0; i < names.length; i++) {
    const value = options[names[i]];
    if (value !== undefined) $call(checks[names[i]], undefined, value);
  }
}

// The same for options that must be an object unless they are left out.
function needOptions(options, checks) {
  if (options !== undefined) checkOptions(needRecord(options), checks);
}

// The check of an option that Node examines and the model does not.
function assumeValid() {
  $assume('an option of a host function has no model, and is assumed to be valid and to change nothing that the program sees');
}

// Calls `abort` when the signal, if there is one, is aborted. That may be at once.
function whenAborted(signal, abort) {
  if (isAbsent(signal)) return;
  needSignal(signal);
  if (signal.aborted) abort();
  else signal.addEventListener('abort', abort);
}

// The same for what has a method `close`. If the signal is aborted already, that is called in a tick.
function closeWhenAborted(signal, target) {
  const close = () => target.close();
  whenAborted(signal, signal?.aborted ? () => nextTick(close) : close);
}

// Systems differ in the signals that they have beyond these.
function needSignalName(signal) {
  const isCommon = typeof signal === 'string'
    ? hostMatches(hostUpperCase(signal), '^SIG(?:HUP|INT|QUIT|ILL|ABRT|FPE|KILL|SEGV|TERM|WINCH|USR[12]|PIPE|ALRM|CHLD|CONT|STOP|TSTP)$')
    : typeof signal === 'number' && signal >= 0 && signal <= 15 && signal % 1 === 0;
  if (!isCommon && $anyBoolean()) throw nodeError(TypeErrorPrototype, 'ERR_UNKNOWN_SIGNAL', 'the signal may be unknown');
}

// Sends a message from one process to another.
function sendMessage(message, list, isAdvanced) {
  if (message === undefined) throw nodeError(TypeErrorPrototype, 'ERR_MISSING_ARGS', 'the message is missing');
  if (typeof message === 'function' || typeof message === 'symbol') throw invalidType('the message cannot be sent');
  if (isAdvanced) requireBuiltin('internal/clone').structuredClone([message]);
  else stringifyJSON(message, undefined, undefined);
  const handle = argumentAt(list, 0);
  if (handle && typeof handle !== 'function' && typeof handle.on !== 'function') throw nodeError(TypeErrorPrototype, 'ERR_INVALID_HANDLE_TYPE', 'the handle is not a socket or a server');
  const callback = callbackAmong(list);
  if (callback !== undefined) runSoon(() => callback($oneOf(null, systemError('the channel may be closed'))));
  return $anyBoolean();
}
