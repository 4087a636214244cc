// The event loop. Ticks and promise jobs run in Node's order. Timers, immediates
// and I/O are tasks, which run in every order that Node allows.
//
// The loop has three levels of precision. While one task alone can be next, it
// looks at no unknown value. Where several can, it follows each order apart.
// When that has cost too much, or a task can repeat, it takes a fixpoint.

const MaxTaskOrders = 8;
const MaxExactTurns = 10000;
const MaxUncertainTasks = 3;

// The `delay` of the tasks that are not timers with a known delay.
const UnorderedTask = -1;
const ImmediateTask = 0;

const eventLoop = {
  tasks: [],
  firstTick: undefined,
  lastTick: undefined,
  // Runs, ahead of its turn, one of the tasks that runSoon has added in this one.
  soon: undefined,
  turns: 0,
  runningDelay: UnorderedTask,
  hasUnknownDelay: false,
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
  runTurn(start);
  runTasks(MaxTaskOrders);
  emitExit();
  runGuarded(() => runJobs());
}

// `handle` is a record with `cancelled` and `referenced`, shared with whoever can change them.
function addTask(run, handle, delay, repeats) {
  const tasks = eventLoop.tasks;
  const overtakes = delay > ImmediateTask && sharesTimerList(tasks, delay);
  // A closure for each task keeps its turn apart from those of the others that could be next.
  const turn = () => handle.cancelled || runTurn(run);
  append(tasks, { turn, handle, delay, repeats, overtakes });
  return handle;
}

function newTaskHandle() {
  return { cancelled: false, referenced: true };
}

// Runs `run` once, in some later turn.
function runLater(run) {
  return addTask(run, newTaskHandle(), UnorderedTask, false);
}

// Runs `run` in any number of later turns.
function runRepeatedly(run) {
  return addTask(run, newTaskHandle(), UnorderedTask, true);
}

function nextTick(run) {
  const tick = { run, next: undefined };
  const last = eventLoop.lastTick;
  if (last === undefined) eventLoop.firstTick = tick;
  else last.next = tick;
  eventLoop.lastTick = tick;
}

// Runs `run` once, in a tick or in a later turn. The two differ only if other ticks or jobs are waiting.
function runSoon(run) {
  const handle = runLater(run);
  const other = eventLoop.soon;
  eventLoop.soon = () => {
    if (other !== undefined && $anyBoolean()) return other();
    if (handle.cancelled) return undefined;
    handle.cancelled = true;
    return run();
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
  runGuarded(run);
  for (;;) {
    if (Realm.hasEscapes) runGuarded(() => runEscapedFunctions());
    const tick = eventLoop.firstTick;
    if (tick === undefined && !hasJobs()) {
      if (!reportRejections()) break;
    } else if (eventLoop.soon !== undefined && $anyBoolean()) {
      runGuarded(eventLoop.soon);
    } else if (tick !== undefined) {
      eventLoop.firstTick = tick.next;
      if (tick.next === undefined) eventLoop.lastTick = undefined;
      runGuarded(tick.run);
    } else {
      runGuarded(() => runJobs());
    }
  }
  eventLoop.firstTick = eventLoop.lastTick = eventLoop.soon = undefined;
}

function runGuarded(run) {
  try {
    run();
  } catch (error) {
    uncaughtException(error, $origin(error));
  }
}

// Follows up to `orders` different orders of the pending tasks to their ends.
function runTasks(orders) {
  for (;;) {
    if (!isSurely(!Realm.hasEscapes) || !isSurely(eventLoop.turns < MaxExactTurns)) return runTasksInAnyOrder();
    if (!$isKnown(eventLoop.tasks.length)) return splitByTaskCount(orders);
    const tasks = dropCancelledTasks();
    if (anyTaskRepeats(tasks)) return runTasksInAnyOrder();
    if (!anyTaskIsReferenced(tasks)) {
      if (!reviveLoop(tasks.length)) return undefined;
      continue;
    }
    const ready = readyTasks(tasks);
    if (ready.length > 1) return splitByNextTask(ready, orders);
    runTaskAt(ready[0]);
  }
}

// Gives each possible length of the queue a state of its own.
function splitByTaskCount(orders) {
  const tasks = eventLoop.tasks;
  if (orders < 2 || !isSurely(tasks.length <= MaxUncertainTasks)) return runTasksInAnyOrder();
  for (let count = 0; count <= MaxUncertainTasks; count++) {
    if (tasks.length !== count) continue;
    const exact = [];
    for (let i = 0; i < count; i++) append(exact, elementAt(tasks, i));
    eventLoop.tasks = exact;
    return runTasks(orders / 2);
  }
  return $unreachable();
}

function splitByNextTask(ready, orders) {
  if (ready.length > orders) return runTasksInAnyOrder();
  for (let i = 0; ; i++) {
    if (i === ready.length - 1 || $anyBoolean()) {
      runTaskAt(ready[i]);
      return runTasks(orders / ready.length);
    }
  }
}

function isSurely(condition) {
  return $isKnown(condition) && condition;
}

function dropCancelledTasks() {
  const tasks = eventLoop.tasks;
  const live = [];
  for (let i = 0; i < tasks.length; i++) {
    if (!isSurely(tasks[i].handle.cancelled)) append(live, tasks[i]);
  }
  eventLoop.tasks = live;
  return live;
}

function anyTaskRepeats(tasks) {
  for (let i = 0; i < tasks.length; i++) {
    if (!isSurely(!tasks[i].repeats)) return true;
  }
  return false;
}

// A task that does not keep the process alive may still run, if it is due as the loop winds down.
function anyTaskIsReferenced(tasks) {
  for (let i = 0; i < tasks.length; i++) {
    const handle = tasks[i].handle;
    if (isSurely(handle.referenced) && isSurely(!handle.cancelled)) return true;
  }
  return tasks.length > 0 && $anyBoolean();
}

// The places in the queue of the tasks that no older task is sure to precede.
function readyTasks(tasks) {
  const ready = [];
  const seen = $create(null);
  let shortest = 1 / 0;
  for (let i = 0; i < tasks.length; i++) {
    const delay = tasks[i].delay;
    if (!$isKnown(delay) || delay === UnorderedTask) {
      append(ready, i);
      continue;
    }
    const waits = seen[delay] === true || (shortest < delay && isSurely(!tasks[i].overtakes));
    if (!waits) append(ready, i);
    seen[delay] = true;
    if (delay !== ImmediateTask && delay < shortest) shortest = delay;
  }
  return ready;
}

function runTaskAt(index) {
  const tasks = eventLoop.tasks;
  const others = [];
  for (let i = 0; i < tasks.length; i++) {
    if (i !== index) append(others, tasks[i]);
  }
  eventLoop.tasks = others;
  eventLoop.turns++;
  const task = tasks[index];
  eventLoop.runningDelay = task.delay;
  task.turn();
}

// A task stays in the queue here, since one task may stand for many.
function runTasksInAnyOrder() {
  while ($anyBoolean()) {
    const tasks = eventLoop.tasks;
    const index = $anyInteger(0, MaxArrayLength);
    if (index < tasks.length) $call(elementAt(tasks, index).turn, undefined);
    else runTurn(() => emitBeforeExit());
  }
}

function emitBeforeExit() {
  return emitOnProcess('beforeExit', [eventLoop.exitCode ?? 0]);
}

// Reports whether the handlers of 'beforeExit' have given the loop more to do.
function reviveLoop(idleTasks) {
  let heard = false;
  runTurn(() => {
    heard = true;
    heard = emitBeforeExit();
  });
  if (!heard) return false;
  if (idleTasks === 0) return eventLoop.tasks.length > 0 || Realm.hasEscapes;
  runTasksInAnyOrder();
  return false;
}
