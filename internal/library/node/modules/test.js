// node:test. Tests run one after the other, and the runner takes what they throw.

// uses core/base.js: NodeMajor
// uses core/define.js: append, appendAll, argumentAt, builtinNamed, elementAt, listFrom
// uses core/jobs.js: enqueueJob
// uses core/promises.js: fulfillPromise, newPromise, promiseResolve, subscribeToPromise
// uses core/unknown.js: isSurely
// uses builtins/promise.js: PromiseConstructor
// uses node/checks.js: Expect, checkOptions, needCount, orNull
// uses node/escaped.js: markBuiltIn
// uses node/foreign.js: unmodelledFunctions, unmodelledValues
// uses node/loop.js: eventLoop, nextTick, runEitherLater
// uses node/support.js: assignMembers, callbackAmong, hostState

const { process } = require('internal/process');
const { createTracker } = require('internal/mock');

function createNode(parent, name) {
  return { parent, name, before: [], after: [], beforeEach: [], afterEach: [], last: undefined, started: undefined, ended: newPromise(), context: undefined };
}

const root = createNode(undefined, '<root>');
// `suite` takes the tests that are declared now, and `test` is the one that runs.
const current = { suite: root, test: undefined, isListening: false };

// Tests that do not wait follow each other within one turn, after the jobs that the program has queued.
function pause() {
  return new PromiseConstructor((resolve) => enqueueJob(() => nextTick(() => resolve())));
}

function end(node) {
  if (node !== undefined && $getSlot(node.ended, 'promiseState') === 'pending') fulfillPromise(node.ended, undefined);
}

function noteFailure() {
  eventLoop.exitCode = 1;
}

// An uncaught error fails the test that runs, and the others go on.
function listen() {
  $assume('the program is assumed not to depend on the exact tick in which a test or a hook starts');
  if (current.isListening) return;
  current.isListening = true;
  const fail = () => {
    noteFailure();
    end(current.test);
  };
  process.on('uncaughtException', fail).on('unhandledRejection', fail).once('beforeExit', () => runHooks(root.after, contextOf(root)));
}

// A function with a second parameter says through it when it is done.
async function invoke(fn, context) {
  if (fn.length < 2) return $call(fn, context, context);
  return new PromiseConstructor((resolve, reject) => $call(fn, context, context, (error) => (error ? reject(error) : resolve())));
}

// Reports whether all went well.
async function runHooks(hooks, context) {
  try {
    for (let i = 0; i < hooks.length; i++) await invoke(elementAt(hooks, i), context);
    return true;
  } catch {
    noteFailure();
    return false;
  }
}

function inherited(node, kind) {
  if (node === undefined) return [];
  return kind === 'beforeEach' ? appendAll(inherited(node.parent, kind), node[kind]) : appendAll(listFrom(node[kind], 0), inherited(node.parent, kind));
}

async function runTest(node, fn, options) {
  const context = contextOf(node);
  const hooks = inherited(node.parent, 'beforeEach');
  if (hooks.length === 0 || await runHooks(hooks, context)) {
    const outer = current.test;
    current.test = node;
    if (options.timeout !== undefined || options.signal !== undefined) runEitherLater(() => end(node), () => undefined);
    subscribeToPromise(invoke(fn, context), () => end(node), () => {
      noteFailure();
      end(node);
    });
    await node.ended;
    // Older releases cancel the subtests that are left, and newer ones wait for them.
    if (node.last !== undefined && (NodeMajor >= 24 || $anyBoolean())) await node.last;
    current.test = outer;
  }
  await runHooks(inherited(node.parent, 'afterEach'), context);
  await runHooks(node.after, context);
  if ($hasSlot(context, 'tracker')) hostState(context, 'tracker').reset();
}

async function runSuite(node, built) {
  try {
    await built;
  } catch {
    return noteFailure();
  }
  if (await runHooks(node.before, contextOf(node))) {
    fulfillPromise(node.started, undefined);
    await node.last;
  }
  return runHooks(node.after, contextOf(node));
}

// Puts work after all that its parent has so far. The first subtest of a test starts at once.
function enqueue(parent, run) {
  const earlier = parent.last ?? parent.started;
  const isAtOnce = parent !== root && earlier === undefined;
  const work = async () => {
    if (earlier !== undefined) await earlier;
    if (!isAtOnce) await pause();
    await run();
  };
  listen();
  parent.last = work();
  return parent.last;
}

function parse(list, more) {
  const fn = callbackAmong(list) ?? (() => undefined);
  const options = { ...(typeof argumentAt(list, 0) === 'object' ? list[0] : typeof argumentAt(list, 1) === 'object' ? list[1] : undefined), ...more };
  checkOptions(options, { concurrency: Expect.unchecked, timeout: orNull(Expect.duration), signal: Expect.signal });
  return { name: typeof argumentAt(list, 0) === 'string' && list[0] !== '' ? list[0] : $anyString(), fn, options };
}

function addTest(parent, list, more) {
  const { name, fn, options } = parse(list, more);
  if (options.skip) return promiseResolve(PromiseConstructor, undefined);
  const done = enqueue(parent, () => runTest(createNode(parent, name), fn, options));
  return parent.started === undefined ? done : promiseResolve(PromiseConstructor, undefined);
}

function addSuite(parent, list, more) {
  const { name, fn, options } = parse(list, more);
  if (options.skip) return promiseResolve(PromiseConstructor, undefined);
  const node = createNode(parent, name);
  node.started = newPromise();
  const outer = current.suite;
  current.suite = node;
  const built = (async () => $call(fn, contextOf(node), contextOf(node)))();
  current.suite = outer;
  if (!isSurely($getSlot(built, 'promiseState') !== 'pending')) $assume('the tests that a suite declares after an await are assumed not to need its hooks');
  subscribeToPromise(built, () => undefined, () => undefined);
  const done = enqueue(parent, () => runSuite(node, built));
  return parent.started === undefined ? done : promiseResolve(PromiseConstructor, undefined);
}

// A hook for the start of what has started runs at once.
function addHook(node, kind, fn) {
  listen();
  if (typeof fn !== 'function') return;
  if (kind !== 'before' || node.started !== undefined) return void append(node[kind], fn);
  const running = runHooks([fn], contextOf(node));
  const earlier = node.last;
  node.last = (async () => {
    await earlier;
    await running;
  })();
}

function hooksFor(nodeOf) {
  return assignMembers('test', {}, {
    before(fn) { addHook(nodeOf(this), 'before', fn); },
    after(fn) { addHook(nodeOf(this), 'after', fn); },
    beforeEach(fn) { addHook(nodeOf(this), 'beforeEach', fn); },
    afterEach(fn) { addHook(nodeOf(this), 'afterEach', fn); },
  });
}

const contextPrototype = assignMembers('TestContext.prototype', hooksFor((context) => hostState(context, 'testNode')), {
  test(...list) { return addTest(hostState(this, 'testNode'), list, undefined); },
  get name() { return hostState(this, 'testNode').name; },
  get assert() { return assertions; },
  get mock() {
    if (!$hasSlot(this, 'tracker')) $setSlot(this, 'tracker', createTracker());
    return hostState(this, 'tracker');
  },
  fullName: $anyString(),
  filePath: $oneOf(undefined, $anyString()),
  diagnostic() {},
  skip() {},
  todo() {},
  runOnly() {},
  plan: (count) => void needCount(count),
});
unmodelledValues('TestContext.prototype', contextPrototype, 'signal error passed attempt workerId');
unmodelledFunctions('TestContext.prototype', contextPrototype, 'waitFor');
markBuiltIn(contextPrototype);

const assertions = { ...require('assert') };
unmodelledFunctions('TestContext.assert', assertions, 'snapshot fileSnapshot');

function contextOf(node) {
  if (node.context === undefined) $setSlot((node.context = $create(contextPrototype)), 'testNode', node);
  return node.context;
}

// Outside a suite, it belongs to the test that runs, if one does.
const declaring = () => (current.suite !== root ? current.suite : (current.test ?? root));

function declarer(add) {
  const variant = (more) => builtinNamed('test', (...list) => add(declaring(), list, more));
  return assignMembers('test', variant(undefined), { skip: variant({ skip: true }), todo: variant(undefined), only: variant(undefined) });
}

const test = declarer(addTest);
const suite = declarer(addSuite);

module.exports = assignMembers('test', assignMembers('test', test, hooksFor(declaring)), { test, it: test, suite, describe: suite, mock: createTracker() });
