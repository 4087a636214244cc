// What the web streams share (Streams Standard). They follow its queues, but not its count of promise jobs.

// uses core/base.js: RangeErrorPrototype, TypeErrorPrototype
// uses core/define.js: defineToStringTag, elementAt, listFrom
// uses core/promises.js: fulfillPromise, newPromise, promiseResolve, rejectPromise
// uses builtins/promise.js: PromiseConstructor
// uses node/checks.js: needFunction, needObject
// uses node/names.js: completeClass
// uses node/support.js: assignMembers, deferredError, nodeError, optionOf, originOfError

function handledPromise() {
  const promise = newPromise();
  $setSlot(promise, 'promiseHandled', true);
  return promise;
}

function resolved(value) {
  return promiseResolve(PromiseConstructor, value);
}

function rejected(error) {
  const promise = newPromise();
  rejectPromise(promise, error, originOfError(error));
  return promise;
}

function invalidState(reason) {
  return deferredError(TypeErrorPrototype, 'ERR_INVALID_STATE', reason);
}

function illegalConstructor() {
  return nodeError(TypeErrorPrototype, 'ERR_ILLEGAL_CONSTRUCTOR', 'objects of this class come from a stream');
}

// A source, a sink or a transformer, which may be a function.
function needMethods(owner) {
  return typeof owner === 'function' ? owner : needObject(owner);
}

// A method of a source, a sink or a transformer, as a function that gives a promise.
function algorithm(owner, name) {
  const method = owner[name];
  if (method !== undefined) needFunction(method);
  return async (first, second) => (method === undefined ? undefined : $call(method, owner, first, second));
}

// Unlike the other methods, it runs at once and its error is thrown.
function startOf(owner, controller) {
  return resolved(owner.start === undefined ? undefined : $call(needFunction(owner.start), owner, controller));
}

function strategyOf(strategy, fallback) {
  const size = optionOf(strategy, 'size');
  const highWaterMark = +(optionOf(strategy, 'highWaterMark') ?? fallback);
  if (!(highWaterMark >= 0)) throw nodeError(RangeErrorPrototype, 'ERR_INVALID_ARG_VALUE', 'the high-water mark is not a size');
  return { highWaterMark, size: size === undefined ? () => 1 : needFunction(size) };
}

function measure(strategy, chunk) {
  const size = +$call(strategy.size, undefined, chunk);
  if (!(size >= 0 && size < 1 / 0)) throw nodeError(RangeErrorPrototype, 'ERR_INVALID_ARG_VALUE', 'the size of the chunk is not a size');
  return size;
}

// Takes the first of a list that a record holds, or gives undefined.
function takeFirst(record, key) {
  const list = record[key];
  if (list.length === 0) return undefined;
  record[key] = listFrom(list, 1);
  return elementAt(list, 0);
}

// A promise that may be settled more than once, where states have been joined.
function fulfillOnce(promise, value) {
  if ($getSlot(promise, 'promiseState') === 'pending') fulfillPromise(promise, value);
}

function rejectOnce(promise, error) {
  if ($getSlot(promise, 'promiseState') === 'pending') rejectPromise(promise, error, originOfError(error));
}

function noteTiming() {
  $assume('the program is assumed not to depend on the exact tick in which a stream reads, writes or emits');
}

function defineClasses(target, classes) {
  for (let i = 0; i < classes.length; i++) {
    defineToStringTag(classes[i].prototype, classes[i].name);
    target[classes[i].name] = completeClass(`globalThis.${classes[i].name}`, classes[i]);
  }
}

assignMembers('stream', exports, {
  handledPromise, resolved, rejected, invalidState, illegalConstructor, needMethods, algorithm, startOf, strategyOf, measure, takeFirst, fulfillOnce, rejectOnce, noteTiming, defineClasses,
});
