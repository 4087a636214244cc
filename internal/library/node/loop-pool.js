// The event loop's last level of precision: any pending task may run next, any number of
// times. The cost of nested fixpoints multiplies, so this is the only one: ticks and
// jobs that cannot be followed in order become tasks too.

// uses core/base.js: Realm
// uses core/define.js: elementAt
// uses core/jobs.js: JobQueue, clearJobs
// uses core/unknown.js: isSurely, runEscapedFunctions
// uses node/exit.js: unhandledRejection
// uses node/loop-orders.js: emitBeforeExit
// uses node/loop.js: clearTicks, eventLoop, placeOr, runFirstTick, runFor, runGuarded, runTurn

// A task stays in the pool, since one task may stand for many.
function runTasksInAnyOrder() {
  eventLoop.isInAnyOrder = true;
  const tasks = eventLoop.tasks;
  eventLoop.tasks = [];
  for (let i = 0; i < tasks.length; i++) {
    addToPool(elementAt(tasks, i).turn);
    addToPool(elementAt(tasks, i).failure);
  }
  for (let round = 0; $anyBoolean(); round++) {
    if (round < IdleRounds) continue;
    const turn = eventLoop.pool;
    if (turn !== undefined) turn();
    else if (Realm.hasEscapes && $anyBoolean()) runLooseTurn(() => runEscapedFunctions());
    else runTurn(() => emitBeforeExit());
  }
}

function runPooledTurn(run) {
  runGuarded(run);
  let doubts = 0;
  let isInJobs = false;
  for (let steps = 0; steps < MaxOrderedSteps && isQueueOrdered(); steps++) {
    const tick = eventLoop.firstTick;
    const job = JobQueue.first;
    if (!$isKnown(tick) || !$isKnown(job)) doubts++;
    if (!isSurely(doubts <= MaxDoubtfulSteps) || (isSurely(tick === undefined) && isSurely(job === undefined))) break;
    isInJobs = job !== undefined && (isInJobs || tick === undefined);
    if (isInJobs) runFirstJob();
    else runFirstTick();
  }
  releaseQueues();
}

function isQueueOrdered() {
  return isSurely(eventLoop.soon === undefined) && isSurely(eventLoop.looseTick === undefined) && isSurely(JobQueue.loose === undefined) && isSurely(!Realm.hasEscapes);
}

// What a tick or job that has lost its place in the queue adds to it has none either.
function runLooseTurn(run) {
  runGuarded(run);
  releaseQueues();
}

const AsLooseTurn = (run) => runLooseTurn(run);

function runFirstJob() {
  const node = JobQueue.first;
  if (node === undefined) return;
  JobQueue.first = node.next;
  if (node.next === undefined) JobQueue.last = undefined;
  runGuarded(node.job);
}

function releaseQueues() {
  for (let tick = eventLoop.firstTick; tick !== undefined; tick = tick.next) addLooseTask(tick.run);
  for (let node = JobQueue.first; node !== undefined; node = node.next) addLooseTask(node.job);
  const looseJob = JobQueue.loose;
  if (looseJob !== undefined) addLooseTask(looseJob);
  const looseTick = eventLoop.looseTick;
  if (looseTick !== undefined) addLooseTask(looseTick);
  clearTicks();
  clearJobs();
  const promises = eventLoop.rejections;
  eventLoop.rejections = [];
  for (let i = 0; i < promises.length; i++) {
    const promise = elementAt(promises, i);
    if (!$getSlot(promise, 'promiseHandled')) addLooseTask(() => $getSlot(promise, 'promiseHandled') || unhandledRejection(promise));
  }
}

function addLooseTask(run) {
  const place = placeOr($here());
  addToPool(() => runFor(place, AsLooseTurn, run));
}

function addToPool(turn) {
  eventLoop.pool = $isWeak(eventLoop) ? turn : $oneOf(eventLoop.pool, turn);
}
