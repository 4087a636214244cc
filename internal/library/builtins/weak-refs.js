// ECMA-262 26 Managing Memory. The collector is an input: a target may go at any
// time after the turn that last kept it alive.

// uses core/base.js: FinalizationRegistryPrototype, WeakRefPrototype
// uses core/define.js: defineConstructor, defineMethods, defineToStringTag
// uses core/errors.js: incompatibleReceiver, requireCallable, requireNew, typeError
// uses core/jobs.js: JobQueue
// uses core/objects.js: createFromConstructor
// uses core/unknown.js: escapeValue
// uses builtins/weak-collections.js: removeWeakEntry, weakKeyOf

// 26.1.1.1
defineConstructor('WeakRef', WeakRefPrototype, function (target) {
  requireNew(new.target);
  weakKeyOf(target);
  const reference = createFromConstructor(new.target, WeakRefPrototype);
  $setSlot(reference, 'weakRefTarget', target);
  keepDuringJob(reference);
  return reference;
});

defineMethods('WeakRef.prototype', WeakRefPrototype, {
  // 26.1.3.2
  deref() {
    if (!$hasSlot(this, 'weakRefTarget')) return incompatibleReceiver(this, []);
    if ($getSlot(this, 'keptDuring') !== JobQueue.drain) {
      if ($anyBoolean()) $setSlot(this, 'weakRefTarget', undefined);
      keepDuringJob(this);
    }
    return $getSlot(this, 'weakRefTarget');
  },
});
defineToStringTag(WeakRefPrototype, 'WeakRef');

// 9.11 AddToKeptObjects
function keepDuringJob(reference) {
  JobQueue.drain ??= {};
  $setSlot(reference, 'keptDuring', JobQueue.drain);
}

// 26.2.1.1
defineConstructor('FinalizationRegistry', FinalizationRegistryPrototype, function (cleanup) {
  requireNew(new.target);
  requireCallable(cleanup);
  const registry = createFromConstructor(new.target, FinalizationRegistryPrototype);
  $setSlot(registry, 'cleanupCallback', cleanup);
  $setSlot(registry, 'unregisterTokens', $create(null));
  return registry;
});

defineMethods('FinalizationRegistry.prototype', FinalizationRegistryPrototype, {
  // 26.2.3.2
  register(target, held, token = undefined) {
    if (!$hasSlot(this, 'cleanupCallback')) return incompatibleReceiver(this, [held]);
    weakKeyOf(target);
    if (target === held) throw typeError('the target is its own held value');
    JobQueue.drain ??= {};
    if (token !== undefined) $init($getSlot(this, 'unregisterTokens'), weakKeyOf(token), JobQueue.drain);
    const cleanup = $getSlot(this, 'cleanupCallback');
    mayRunLater(() => cleanup(held));
    return undefined;
  },
  // 26.2.3.3. A cell of an earlier turn may have been cleaned up already.
  unregister(token) {
    if (!$hasSlot(this, 'cleanupCallback')) return incompatibleReceiver(this, []);
    const tokens = $getSlot(this, 'unregisterTokens');
    const turn = tokens[weakKeyOf(token)];
    return removeWeakEntry(tokens, token) && (turn === JobQueue.drain || $anyBoolean());
  },
});
defineToStringTag(FinalizationRegistryPrototype, 'FinalizationRegistry');

// Any later turn may call task, as it may call what unknown code holds.
function mayRunLater(task) {
  escapeValue(() => { task(); });
}
