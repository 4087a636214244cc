// The event loop. Ticks and promise jobs run in Node's order. Timers, immediates
// and I/O are tasks, which run in every order that Node allows.

// uses core/base.js: Embedder, Realm
// uses core/define.js: append
// uses core/jobs.js: JobQueue, clearJobs, hasJobs, runJobs
// uses core/unknown.js: isSurely, runEscapedFunctions
// uses node/exit.js: reportRejections, uncaughtException
// uses node/globals.js: defineNodeGlobals
// uses node/loop-orders.js: runEventLoop
// uses node/loop-pool.js: addToPool, runFirstJob, runPooledTurn

// The `delay` of the tasks that are not timers with a known delay.
const UnorderedTask = -1;
const ImmediateTask = 0;

const NoPlace = $here();

const eventLoop = {
  // The place that the running task stems from.
  place: NoPlace,
  tasks: [],
  firstTick: undefined,
  lastTick: undefined,
  // As in JobQueue.
  tickDoubts: 0,
  looseTick: undefined,
  // Runs, ahead of its turn, one of the tasks that runSoon has added in this one.
  soon: undefined,
  turns: 0,
  isInAnyOrder: false,
  // Once tasks run in any order: the turn of any one of them, or undefined for the idle loop.
  pool: undefined,
  runningDelay: UnorderedTask,
  hasUnknownDelay: false,
  // The running task is one that Node runs in its poll phase, which immediates follow before any timer.
  isPolling: false,
  // A handler of 'uncaughtException' has just let the program go on.
  isInterrupted: false,
  // Promises that had no handler when they were rejected.
  rejections: [],
  // The process object, once it has been made.
  process: undefined,
  captureException: null,
  exiting: false,
  exitCode: undefined,
};

Embedder.runProgram = (start) => runNodeProgram(start);

function runNodeProgram(start) {
  defineNodeGlobals();
  runTurn(() => {
    runGuarded(start);
    // The ticks of the main script run next even if it has thrown.
    eventLoop.isInterrupted = false;
  });
  runEventLoop();
}

// `handle` is a record with `cancelled` and `referenced`, shared with whoever can change them.
function addTask(run, handle, delay, repeats, fail) {
  // A closure for each task keeps its turn apart from those of the others that could be next.
  const place = placeOr($here());
  const turn = () => handle.cancelled || runFor(place, AsTurn, run);
  const failure = fail === undefined ? undefined : () => handle.cancelled || runFor(place, AsTurn, fail);
  if (eventLoop.isInAnyOrder) {
    addToPool(turn);
    addToPool(failure);
  } else {
    const overtakes = delay > ImmediateTask && sharesTimerList(eventLoop.tasks, delay);
    append(eventLoop.tasks, { turn, failure, handle, delay, repeats, overtakes, precedesTimers: delay === ImmediateTask && eventLoop.isPolling });
  }
  return handle;
}

// Where no code of the user's is on the stack, the place that the running task stems from stands in.
// On the abstract interpreter it has already.
function placeOr(origin) {
  return isSurely(origin === NoPlace) ? eventLoop.place : origin;
}

// Calls how(run) as a part of the task that stems from place. The abstract interpreter keeps that in its frames.
function runFor(place, how, run) {
  if ($isWeak(eventLoop)) return void how(run);
  const outer = eventLoop.place;
  eventLoop.place = place;
  how(run);
  eventLoop.place = outer;
  return undefined;
}

const AsTurn = (run) => runTurn(run);
const AsTick = (run) => runGuarded(run);

function newTaskHandle() {
  return { cancelled: false, referenced: true };
}

// Runs `run` once, in some later turn.
function runLater(run) {
  return addTask(run, newTaskHandle(), UnorderedTask, false);
}

// Runs one of the two once, in some later turn.
function runEitherLater(succeed, fail) {
  addTask(succeed, newTaskHandle(), UnorderedTask, false, fail);
}

// The same for the completion of an operation on files.
function runAfterPoll(succeed, fail) {
  runEitherLater(() => {
    eventLoop.isPolling = true;
    succeed();
  }, () => {
    eventLoop.isPolling = true;
    fail();
  });
}

// Runs `run` in any number of later turns.
function runRepeatedly(run) {
  return addTask(run, newTaskHandle(), UnorderedTask, true);
}

function nextTick(callback) {
  const place = placeOr($here());
  const run = () => runFor(place, AsTick, callback);
  if ($isWeak(eventLoop)) {
    eventLoop.looseTick = run;
    return;
  }
  const last = eventLoop.lastTick;
  if ((!$isKnown(last) || !$isKnown(eventLoop.looseTick)) && !isSurely(++eventLoop.tickDoubts <= MaxQueueDoubts)) {
    eventLoop.looseTick = $oneOf(eventLoop.looseTick, run);
    return;
  }
  const tick = { run, next: undefined };
  if (last === undefined) eventLoop.firstTick = tick;
  else last.next = tick;
  eventLoop.lastTick = tick;
}

// Runs `run` once, in a tick or in a later turn. The two differ only if other ticks or jobs are waiting.
// If there is a `fail`, it may run instead.
function runSoon(run, fail) {
  const handle = addTask(run, newTaskHandle(), UnorderedTask, false, fail);
  const other = $isWeak(eventLoop) ? undefined : eventLoop.soon;
  const place = placeOr($here());
  eventLoop.soon = () => {
    if (other !== undefined && $anyBoolean()) return other();
    if (handle.cancelled) return undefined;
    handle.cancelled = true;
    return runFor(place, AsTick, fail !== undefined && $anyBoolean() ? fail : run);
  };
}

// Timers of one duration share a list, and all that are due in a list run
// together. So a timer that joins a list can overtake an older, shorter one.
function sharesTimerList(tasks, delay) {
  if (!$isKnown(tasks.length) || eventLoop.hasUnknownDelay || !isSurely(eventLoop.runningDelay !== delay)) return true;
  for (let i = tasks.length - 1; i >= 0; i--) {
    if (!isSurely(tasks[i].delay !== delay)) return true;
  }
  return false;
}

// One flat loop, because the cost of a fixpoint multiplies with each level of nesting.
function runTurn(run) {
  if (eventLoop.isInAnyOrder) return runPooledTurn(run);
  runGuarded(run);
  for (;;) {
    if (eventLoop.isInterrupted && leavesQueuesWaiting()) return undefined;
    if (Realm.hasEscapes) runGuarded(() => runEscapedFunctions());
    const tick = eventLoop.firstTick;
    const loose = eventLoop.looseTick;
    if (loose !== undefined && $anyBoolean()) {
      runGuarded(loose);
    } else if (tick === undefined && !hasJobs()) {
      if (!reportRejections()) break;
    } else if (eventLoop.soon !== undefined && $anyBoolean()) {
      runGuarded(eventLoop.soon);
    } else if (tick !== undefined) {
      runFirstTick();
    } else {
      runGuarded(() => (Realm.hasEscapes ? runJobsAmongEscapes() : runJobs()));
    }
  }
  clearJobs();
  return clearTicks();
}

// After an uncaught exception, Node may run the next task before the ticks and jobs that are waiting.
function leavesQueuesWaiting() {
  eventLoop.isInterrupted = false;
  return (eventLoop.firstTick !== undefined || eventLoop.looseTick !== undefined || hasJobs()) && eventLoop.tasks.length > 0 && $anyBoolean();
}

// Unknown code may have queued jobs of its own between any two.
function runJobsAmongEscapes() {
  for (;;) {
    runEscapedFunctions();
    const loose = JobQueue.loose;
    if (loose !== undefined && $anyBoolean()) loose();
    else if (JobQueue.first !== undefined) runFirstJob();
    else return clearJobs();
  }
}

function clearTicks() {
  eventLoop.firstTick = eventLoop.lastTick = eventLoop.looseTick = eventLoop.soon = undefined;
  eventLoop.tickDoubts = 0;
}

function runFirstTick() {
  const tick = eventLoop.firstTick;
  if (tick === undefined) return;
  eventLoop.firstTick = tick.next;
  if (tick.next === undefined) eventLoop.lastTick = undefined;
  runGuarded(tick.run);
}

function runGuarded(run) {
  try {
    run();
  } catch (error) {
    uncaughtException(error, $origin(error));
  }
}
