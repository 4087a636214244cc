// The timer functions. A timer's record is in the slot 'timer' of its Timeout or Immediate.

// uses core/base.js: Enumerable, MaxSafeInteger, SymbolToPrimitive
// uses core/define.js: append, defineMethods, elementAt, linkConstructor
// uses core/methods.js: getPrototypeOf
// uses core/unknown.js: isSurely
// uses builtins/symbol.js: SymbolDispose
// uses node/builtins.js: requireBuiltin
// uses node/checks.js: needFunction
// uses node/loop.js: ImmediateTask, UnorderedTask, addTask, eventLoop, newTaskHandle
// uses node/support.js: PromisifyCustom, hostState

// An interval that has run this often is taken to run for ever.
const MaxExactRepeats = 100;
const MaxTimerDelay = 2147483647;

const TimerMethods = {
  ref() {
    hostState(this, 'timer').handle.referenced = true;
    return this;
  },
  unref() {
    hostState(this, 'timer').handle.referenced = false;
    return this;
  },
  hasRef() {
    return hostState(this, 'timer').handle.referenced;
  },
  [SymbolDispose]() {
    clearTimer(this, getPrototypeOf(this));
  },
};

const ImmediatePrototype = defineMethods('Immediate.prototype', defineMethods('Immediate.prototype', {}, TimerMethods), {
  hasRef() {
    const timer = hostState(this, 'timer');
    return timer.handle.referenced && !timer.cleared && !timer.hasStarted;
  },
});
const TimeoutPrototype = defineMethods('Timeout.prototype', defineMethods('Timeout.prototype', {}, TimerMethods), {
  refresh() {
    const timer = hostState(this, 'timer');
    if (!timer.cleared) armTimer(timer);
    return this;
  },
  close() {
    clearTimer(this, TimeoutPrototype);
    return this;
  },
  [SymbolToPrimitive]() {
    append(numberedTimers, this);
    return $anyInteger(1, MaxSafeInteger);
  },
});

linkConstructor('Immediate', ImmediatePrototype, function () {});
linkConstructor('Timeout', TimeoutPrototype, function () {});

// The timers whose id the program has asked for.
const numberedTimers = [];

const TimerFunctions = defineMethods('timers', {}, {
  setTimeout: (callback, delay, ...list) => startTimer(TimeoutPrototype, needFunction(callback), list, timerDelay(delay), false),
  clearTimeout: (timeout) => clearTimer(timeout, TimeoutPrototype),
  setImmediate: (callback, ...list) => startTimer(ImmediatePrototype, needFunction(callback), list, ImmediateTask, false),
  clearImmediate: (immediate) => clearTimer(immediate, ImmediatePrototype),
  setInterval: (callback, delay, ...list) => startTimer(TimeoutPrototype, needFunction(callback), list, timerDelay(delay), true),
  clearInterval: (timeout) => clearTimer(timeout, TimeoutPrototype),
});

$defineAccessor(TimerFunctions.setTimeout, PromisifyCustom, () => requireBuiltin('timers/promises').setTimeout, undefined, Enumerable);
$defineAccessor(TimerFunctions.setImmediate, PromisifyCustom, () => requireBuiltin('timers/promises').setImmediate, undefined, Enumerable);

function timerDelay(value) {
  const delay = value === undefined ? 1 : +value;
  if ($isKnown(delay)) return delay >= 1 && delay <= MaxTimerDelay ? delay - (delay % 1) : 1;
  eventLoop.hasUnknownDelay = true;
  return UnorderedTask;
}

function startTimer(prototype, callback, list, delay, isInterval) {
  const object = $create(prototype);
  $init(object, '_destroyed', false);
  const timer = { run: undefined, delay, cleared: false, hasStarted: false, runs: 0, handle: newTaskHandle() };
  timer.run = () => {
    const handle = timer.handle;
    timer.hasStarted = true;
    try {
      $apply(callback, object, list);
    } finally {
      if (isInterval) repeatTimer(timer);
      else if (timer.handle === handle) object._destroyed = true;
    }
  };
  $setSlot(object, 'timer', timer);
  addTask(timer.run, timer.handle, delay, false);
  return object;
}

function armTimer(timer) {
  const previous = timer.handle;
  previous.cancelled = true;
  timer.handle = addTask(timer.run, { cancelled: false, referenced: previous.referenced }, timer.delay, false);
}

function repeatTimer(timer) {
  if (!timer.cleared) addTask(timer.run, timer.handle, timer.delay, !isSurely(++timer.runs < MaxExactRepeats));
}

function clearTimer(object, prototype) {
  if ($hasSlot(object, 'timer')) {
    if ($getPrototype(object) !== prototype) return;
    const timer = hostState(object, 'timer');
    timer.cleared = true;
    timer.handle.cancelled = true;
    object._destroyed = true;
  } else if (typeof object === 'number' || typeof object === 'string') {
    for (let i = 0; i < numberedTimers.length; i++) {
      if ($anyBoolean()) clearTimer(elementAt(numberedTimers, i), prototype);
    }
  }
}
