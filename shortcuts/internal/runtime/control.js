// Calls, exceptions and stops.
//
// Generated code throws only these signals. It hands whatever it catches to recover,
// so an error that V8 raised never leaves the frame in which it arose.
const THROWN = {}; // an exception of the analysed program: see thrown and origin
const STOPPED = {}; // the run stops; no handler of the program sees it
const ABANDONED = {}; // the run is thrown away
const UNBOUND = {}; // the current instruction has met a variable that it may not use
const MISSED = {}; // a guard of generated code has failed: see profile.js

var running = false;
var thrown;
var origin;
var stopReason = '';
// The frames that a stop has unwound, innermost first.
var frames = newList();

function plainSite(at) {
  return at < 0 ? ~at : at;
}

function stop(reason) {
  stopReason = reason;
  throw STOPPED;
}

function outOfFuel() {
  stop('the run has used its fuel');
}

// What a loop returns if the frame goes on after it, at leftAt and with the registers leftWith.
const LEFT = {};
var leftAt = 0;
var leftWith;

function left(at, registers) {
  leftAt = at;
  leftWith = registers;
  return LEFT;
}

function originAt(cause) {
  return sealOf(TagOrigin * 2 ** 32 + plainSite(site) * 8 + cause, KindOrigin | MayBeTruthy);
}

function raise(v, cause) {
  thrown = v;
  origin = originAt(cause);
  beginTrace();
  return THROWN;
}

function rethrow(v, from) {
  if (from !== origin) endTrace();
  thrown = v;
  origin = from;
  return THROWN;
}

// Turns what the instruction at has thrown into THROWN, STOPPED or ABANDONED.
function settle(signal, at, registers) {
  if (signal === THROWN || signal === STOPPED || signal === ABANDONED) return signal;
  if (signal !== UNBOUND && !isTypeError(signal)) {
    if (typeof signal !== 'object' || signal.message === 'Maximum call stack size exceeded') return ABANDONED;
    return engineRaised(`V8 raises an error: ${signal.message}`);
  }
  // The cause that such an instruction can have, and where its first two operands are.
  const fault = go(AskFault, at);
  const operand = (i) => (fault[i] >= 0 ? registers[fault[i]] : fault[i + 1]);
  const culprit = operand(1);
  if (!hasCause(fault[0], signal, culprit)) return engineRaised('V8 raises a TypeError');
  const from = site;
  try {
    raise(helper('engineError').call(signal === UNBOUND ? 'ReferenceError' : 'TypeError'), fault[0]);
  } catch (inner) {
    frames = newList();
    return inner === STOPPED ? inner : ABANDONED;
  } finally {
    site = from;
  }
  go(AskRaised, portable(origin), portable(shortened(culprit)), portable(fault[0] === NullAccess ? shortened(operand(3)) : undefined));
  return THROWN;
}

function shortened(v) {
  return typeof v === 'string' ? v[native.slice](0, 1000) : v;
}

function isTypeError(signal) {
  return typeof signal === 'object' && getPrototypeOf(signal) === TypeError.prototype;
}

function hasCause(cause, signal, culprit) {
  if (cause === UndefinedVariable) return signal === UNBOUND;
  if (cause === NullAccess) return culprit === undefined || culprit === null;
  return cause === NotCallable && typeof culprit !== 'function';
}

// The rarer errors are left to the abstract interpreter, which does the instruction again.
function engineRaised(reason) {
  stopReason = reason;
  return STOPPED;
}

// Returns only if a handler of the program is to take the exception.
function intercept(signal, at, from) {
  if (signal !== THROWN) throw signal;
  markReached(plainSite(at));
  extendTrace(from);
}

// Ends a frame that was at the instruction at. A frame of the user's tells from where it was called.
function unwind(caught, at, from, registers) {
  const where = plainSite(at);
  const signal = settle(caught, where, registers);
  if (signal === THROWN) {
    markReached(where);
    extendTrace(from);
  } else if (signal === STOPPED) {
    if (frames.length === 0) markBefore(where);
    else markReached(where);
    push(frames, { at: where, from: plainSite(from ?? site), registers });
  }
  site = from ?? site;
  return signal;
}

// An assignment in sloppy code fails in silence.
function forgive(caught, base) {
  if (base === undefined || base === null || !isTypeError(caught)) throw caught;
}
