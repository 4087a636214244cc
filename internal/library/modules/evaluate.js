// ECMA-262 16.2.1.5.3 Evaluate: modules run after those they import, a cycle
// counts as one, and those that wait for top-level await hold up only their importers.

// uses core/define.js: append, elementAt
// uses core/jobs.js: enqueueJob
// uses core/promises.js: fulfillPromise, newPromise, rejectPromise, subscribeToPromise
// uses builtins/array-sort.js: sortList
// uses modules/namespace.js: requiredNamespace
// uses modules/records.js: executeForeignModule, ofLoader, stepModule

const ModuleEvaluation = { visits: 0, waits: 0 };

// Runs what can run now, and throws if that fails. Returns the record that stands for the outcome.
function startEvaluation(record) {
  const root = record.cycleRoot ?? record;
  const stack = ofLoader([]);
  try {
    visitModule(root, stack);
  } catch (error) {
    const failure = { error, origin: $origin(error) };
    for (let i = 0; i < stack.length; i++) settleModule(elementAt(stack, i), failure);
    $rethrow(error, failure.origin);
  }
  return root;
}

// Calls onDone() or onFailure(error, origin), in a job, once the module has been evaluated.
function evaluateModule(record, onDone, onFailure) {
  let root;
  try {
    root = startEvaluation(record);
  } catch (error) {
    const origin = $origin(error);
    return enqueueJob(() => onFailure(error, origin));
  }
  if (root.status === 'evaluated') return enqueueJob(onDone);
  root.promise ??= newPromise();
  return subscribeToPromise(root.promise, onDone, onFailure);
}

function throwIfFailed(record) {
  const failure = record.failure;
  if (failure !== undefined) $rethrow(failure.error, failure.origin);
}

// 16.2.1.5.3.1 InnerModuleEvaluation
function visitModule(record, stack) {
  if (record.status !== 'linked') return throwIfFailed(record);
  record.status = 'evaluating';
  record.index = record.ancestor = ++ModuleEvaluation.visits;
  append(stack, record);
  const dependencies = record.dependencies;
  for (let i = 0; i < dependencies.length; i++) {
    const dependency = elementAt(dependencies, i);
    visitModule(dependency, stack);
    noteDependency(record, dependency, stack);
  }
  if (record.pending > 0 || record.awaits) record.order = ++ModuleEvaluation.waits;
  if (record.pending === 0) executeModule(record);
  if (record.ancestor === record.index) closeCycle(record, stack);
  return undefined;
}

function noteDependency(record, dependency, stack) {
  let awaited = dependency;
  if (dependency.status !== 'evaluating') {
    awaited = dependency.cycleRoot ?? dependency;
    throwIfFailed(awaited);
  } else if (dependency.ancestor < record.ancestor && dependency.ancestor >= elementAt(stack, 0).index) {
    // An older one belongs to an evaluation that a require has interrupted.
    record.ancestor = dependency.ancestor;
  }
  if (awaited.order === 0) return;
  record.pending++;
  append(awaited.parents, record);
}

function closeCycle(root, stack) {
  for (let member; member !== root; stack.length--) {
    member = elementAt(stack, stack.length - 1);
    member.status = member.order === 0 ? 'evaluated' : 'waiting';
    member.cycleRoot = root;
  }
}

function executeModule(record) {
  return record.kind === 'module' ? executeESModule(record, record.number) : executeForeignModule(record, record.number);
}

function executeESModule(record, number) {
  if ($host('usesInterop', number)) record.commonJS.exports = requiredNamespace(record, number);
  const result = stepModule(record);
  if (record.awaits) subscribeToPromise(result, () => finishModule(record), (error, origin) => failModule(record, { error, origin }));
}

function settleModule(record, failure) {
  record.status = 'evaluated';
  record.order = 0;
  record.failure = failure;
  if (record.promise === undefined) return;
  if (failure === undefined) fulfillPromise(record.promise, undefined);
  else rejectPromise(record.promise, failure.error, failure.origin);
}

// 16.2.1.5.3.4 AsyncModuleExecutionFulfilled
function finishModule(record) {
  if (record.status === 'evaluated') return;
  settleModule(record, undefined);
  const ready = sortList(gatherReadyParents(record, ofLoader([])), (a, b) => a.order - b.order);
  for (let i = 0; i < ready.length; i++) {
    const parent = elementAt(ready, i);
    if (parent.status === 'evaluated') continue;
    try {
      executeModule(parent);
      if (!parent.awaits) settleModule(parent, undefined);
    } catch (error) {
      failModule(parent, { error, origin: $origin(error) });
    }
  }
}

// 16.2.1.5.3.3 GatherAvailableAncestors
function gatherReadyParents(record, ready) {
  for (let i = 0; i < record.parents.length; i++) {
    const parent = elementAt(record.parents, i);
    if ((parent.cycleRoot ?? parent).failure !== undefined || --parent.pending > 0) continue;
    append(ready, parent);
    if (!parent.awaits) gatherReadyParents(parent, ready);
  }
  return ready;
}

// 16.2.1.5.3.5 AsyncModuleExecutionRejected
function failModule(record, failure) {
  if (record.status === 'evaluated') return;
  settleModule(record, failure);
  for (let i = 0; i < record.parents.length; i++) failModule(elementAt(record.parents, i), failure);
}
