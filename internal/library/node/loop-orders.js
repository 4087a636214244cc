// The orders in which the event loop runs its tasks.
//
// The loop has three levels of precision. While one task alone can be next, it
// looks at no unknown value. Where several can, or one can fail, it follows each
// possibility apart. When that has cost too much, or a task can repeat, it takes a fixpoint.

// uses core/base.js: Realm
// uses core/define.js: append, elementAt
// uses core/jobs.js: runJobs
// uses core/unknown.js: isSurely
// uses node/exit.js: emitExit, emitOnProcess
// uses node/loop-pool.js: runTasksInAnyOrder
// uses node/loop.js: ImmediateTask, UnorderedTask, eventLoop, runGuarded, runTurn

const TooManyOrders = 'too many orders';

// The paths that give up exactness leave by an exception, so that they meet and share one fixpoint.
function runEventLoop() {
  try {
    runTasks(MaxTaskSplits);
  } catch (error) {
    if (error !== TooManyOrders) $rethrow(error, $origin(error));
  }
  runTasksInAnyOrder();
  finishProgram();
}

// Runs the tasks to the end of the program. `budget` bounds how often the run may still be split.
function runTasks(initialBudget) {
  let budget = initialBudget;
  while (isSurely(!Realm.hasEscapes) && isSurely(eventLoop.turns < MaxExactTurns) && budget >= 0) budget = runNextTask(budget);
  $rethrow(TooManyOrders, $here()); // a throw statement would describe it for the report
}

// Takes one step, and gives what is left of the budget: -1 if exactness must be given up.
function runNextTask(budget) {
  if (!$isKnown(eventLoop.tasks.length)) return splitByTaskCount(budget);
  const tasks = dropCancelledTasks();
  if (anyTaskRepeats(tasks)) return -1;
  if (tasks.length === 0) return reviveLoop() ? budget : finishProgram();
  if (!surelyKeepsAlive(tasks) && $anyBoolean()) followApart(-1, () => reviveLoop() || finishProgram());
  const ready = readyTasks(tasks);
  if (ready.length === 1) return runTaskAt(ready[0], budget);
  if (ready.length > budget) return -1;
  const share = budget / ready.length;
  for (let i = 1; i < ready.length; i++) {
    if ($anyBoolean()) followApart(share, () => runTaskAt(ready[i], 0));
  }
  return runTaskAt(ready[0], share);
}

// Follows one possibility to the end of the program. It never returns, so its state is joined with no other.
function followApart(budget, start) {
  start();
  runTasks(budget);
}

function finishProgram() {
  emitExit();
  runGuarded(() => runJobs());
  $unreachable();
}

// Gives each possible length of the queue a state of its own.
function splitByTaskCount(budget) {
  const tasks = eventLoop.tasks;
  if (budget < 1 || !isSurely(tasks.length <= MaxUncertainTasks)) return -1;
  let most = MaxUncertainTasks;
  while (isSurely(tasks.length < most)) most--;
  for (let count = 0; count < most; count++) {
    if (!isSurely(tasks.length !== count) && $anyBoolean()) followApart(budget / SideShare, () => keepTasks(tasks, count));
  }
  keepTasks(tasks, most);
  return budget - 1;
}

function keepTasks(tasks, count) {
  const exact = [];
  for (let i = 0; i < count; i++) append(exact, elementAt(tasks, i));
  eventLoop.tasks = exact;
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
function surelyKeepsAlive(tasks) {
  for (let i = 0; i < tasks.length; i++) {
    const handle = tasks[i].handle;
    if (isSurely(handle.referenced) && isSurely(!handle.cancelled)) return true;
  }
  return false;
}

// The places in the queue of the tasks that no older task is sure to precede.
function readyTasks(tasks) {
  const ready = [];
  const seen = $create(null);
  let shortest = 1 / 0;
  let timersWait = false;
  for (let i = 0; i < tasks.length; i++) timersWait ||= isSurely(tasks[i].precedesTimers);
  for (let i = 0; i < tasks.length; i++) {
    const delay = tasks[i].delay;
    if (!$isKnown(delay) || delay === UnorderedTask) {
      append(ready, i);
      continue;
    }
    const waits = seen[delay] === true || (timersWait && delay !== ImmediateTask) || (shortest < delay && isSurely(!tasks[i].overtakes));
    if (!waits) append(ready, i);
    seen[delay] = true;
    if (delay !== ImmediateTask && delay < shortest) shortest = delay;
  }
  return ready;
}

function runTaskAt(index, budget) {
  const tasks = eventLoop.tasks;
  const others = [];
  for (let i = 0; i < tasks.length; i++) {
    if (i !== index) append(others, tasks[i]);
  }
  eventLoop.tasks = others;
  eventLoop.turns++;
  const task = tasks[index];
  eventLoop.runningDelay = task.delay;
  eventLoop.isPolling = false;
  if (task.failure === undefined || budget < 1) {
    runEitherTurn(task);
    return budget;
  }
  if ($anyBoolean()) followApart(budget / SideShare, () => task.failure?.());
  task.turn();
  return budget - 1;
}

function runEitherTurn(task) {
  const failure = task.failure;
  if (failure !== undefined && $anyBoolean()) failure();
  else task.turn();
}

function emitBeforeExit() {
  return emitOnProcess('beforeExit', [eventLoop.exitCode ?? 0]);
}

// Reports whether the handlers of 'beforeExit' may have given the loop more to do.
function reviveLoop() {
  const before = eventLoop.tasks.length;
  const process = eventLoop.process;
  if (process === undefined || (process._events?.beforeExit === undefined && !$hasOwn(process, 'emit'))) return false;
  eventLoop.isPolling = false;
  runTurn(() => emitBeforeExit());
  return before > 0 || eventLoop.tasks.length > 0 || Realm.hasEscapes;
}
