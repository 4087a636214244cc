// Spread, array patterns and for-of. An iteration is an iterator record, or an
// array that is walked by index because nothing could see its iterator.

// uses core/base.js: ArrayIteratorPrototype, Hidden, IterationDone, MaxSafeInteger, NodeMajor, Present, SymbolIterator
// uses core/define.js: argumentAt
// uses core/errors.js: typeError
// uses core/iteration.js: drainIterator, getIterator, getIteratorFromMethod, iteratorClose, iteratorCloseQuietly
// uses core/iteration.js: iteratorStep, iteratorStepValue
// uses core/objects.js: getMethod
// uses core/promises.js: newPromise, promiseResolve, rejectPromise, resolvePromise, subscribeToPromise
// uses builtins/array-iterator.js: ArrayIteratorNext, createArrayIterator
// uses builtins/array.js: ArrayValues
// uses builtins/promise.js: PromiseConstructor

function startIteration(iterable, mayUseIndex) {
  if (!$isArray(iterable)) return iteratorBy(iterable, iterable[SymbolIterator]);
  const method = iterable[SymbolIterator];
  return mayUseIndex && method === ArrayValues && hasPlainArrayIterators() ? iterable : iteratorBy(iterable, method);
}

function iteratorBy(iterable, method) {
  if (typeof method !== 'function') throw typeError('the value is not iterable');
  return getIteratorFromMethod(iterable, method);
}

function hasPlainArrayIterators() {
  return $ownFlags(ArrayIteratorPrototype, 'next') === Present + Hidden &&
    ArrayIteratorPrototype.next === ArrayIteratorNext && !('return' in ArrayIteratorPrototype);
}

// The value for the element of a pattern at index.
function nextOfIteration(iteration, index) {
  if ($isArray(iteration)) return index < iteration.length ? iteration[index] : undefined;
  if (iteration.done) return undefined;
  const value = iteratorStepValue(iteration);
  return value === IterationDone ? undefined : value;
}

function skipOfIteration(iteration, index) {
  if ($isArray(iteration)) nextOfIteration(iteration, index);
  else if (!iteration.done) iteratorStep(iteration);
}

function restOfIteration(iteration, index) {
  return appendIteration([], iteration, index);
}

// 13.2.4.1
function appendIteration(list, iteration, start) {
  if (!$isArray(iteration)) return iteration.done ? list : drainIterator(iteration, list);
  for (let i = start; i < iteration.length; i++) {
    const value = iteration[i];
    $init(list, list.length, value);
  }
  return list;
}

function closeIteration(iteration) {
  if (!$isArray(iteration)) {
    if (!iteration.done) iteratorClose(iteration);
  } else if ('return' in ArrayIteratorPrototype) {
    closeWalkedArray(iteration);
  }
}

// Array iterators have been given a return method since the walk began. The iterator
// that the walk stood for is made now; where it is, and whether it is done, is not kept.
function closeWalkedArray(array) {
  const iterator = createArrayIterator(array, 'values');
  $getSlot(iterator, 'arrayCursor').index = $anyInteger(0, MaxSafeInteger);
  if ($anyBoolean()) iteratorClose({ iterator });
}

// After a throw, which the caller raises again.
function abandonIteration(iteration) {
  try {
    closeIteration(iteration);
  } catch {
    // The first exception wins.
  }
}

function requireIteratorResult(result) {
  if (!$isObject(result)) throw typeError('the iterator result is not an object');
}

function callIteratorNext(record) {
  return $call(record.next, record.iterator);
}

// It gives IterationDone if the iterator has no such method.
function callIteratorReturn(record) {
  const method = getMethod(record.iterator, 'return');
  return method === undefined ? IterationDone : $call(method, record.iterator);
}

// 7.4.3, for an async iterator.
function startAsyncIteration(iterable, method) {
  if (method !== undefined && method !== null) return iteratorBy(iterable, method);
  const iterator = createAsyncFromSyncIterator(getIterator(iterable));
  return { iterator, next: iterator.next, done: false };
}

// 27.1.4.1. Analysed code never sees this object.
function createAsyncFromSyncIterator(record) {
  const iterator = record.iterator;
  const closing = NodeMajor >= 24 ? record : undefined;
  return {
    next: (...list) => continueFromSync(closing, () => $apply(record.next, iterator, list)),
    return: (...list) => continueFromSync(undefined, () => {
      const method = getMethod(iterator, 'return');
      return method === undefined ? IterationDone : $apply(method, iterator, list);
    }, argumentAt(list, 0)),
    throw: (reason) => continueFromSync(closing, () => {
      const method = getMethod(iterator, 'throw');
      if (method !== undefined) return $call(method, iterator, reason);
      if (closing === undefined) throw reason;
      iteratorClose(closing);
      throw typeError('the iterator has no throw method');
    }),
  };
}

// 27.1.4.4. If step gives IterationDone, the iteration ends with lastValue. closing, if
// given, is the iteration to close when a value that is not its last is rejected.
function continueFromSync(closing, step, lastValue) {
  const promise = newPromise();
  let unfinished;
  const fail = (reason, origin) => {
    if (unfinished !== undefined) iteratorCloseQuietly(unfinished);
    rejectPromise(promise, reason, origin);
  };
  try {
    const result = step();
    if (result === IterationDone) {
      resolvePromise(promise, { value: lastValue, done: true });
      return promise;
    }
    requireIteratorResult(result);
    const isLast = !!result.done;
    const settle = isLast
      ? (value) => resolvePromise(promise, { value, done: true })
      : (value) => resolvePromise(promise, { value, done: false });
    const value = result.value;
    if (!isLast) unfinished = closing;
    subscribeToPromise(promiseResolve(PromiseConstructor, value), settle, fail);
  } catch (error) {
    fail(error, $origin(error));
  }
  return promise;
}
