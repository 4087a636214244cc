// Spread, array patterns and for-of. An iteration is an iterator record, or an
// array that is walked by index because nothing could see its iterator.

// uses core/base.js: ArrayIteratorPrototype, Hidden, IterationDone, MaxSafeInteger, Present, SymbolIterator
// uses core/define.js: argumentAt
// uses core/errors.js: typeError
// uses core/iteration.js: drainIterator, getIterator, getIteratorFromMethod, iteratorClose, iteratorStep
// uses core/iteration.js: iteratorStepValue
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
  return {
    next: (...list) => continueFromSync(() => $apply(record.next, iterator, list)),
    return: (...list) => continueFromSync(() => {
      const method = getMethod(iterator, 'return');
      return method === undefined ? IterationDone : $apply(method, iterator, list);
    }, argumentAt(list, 0)),
    throw: (reason) => continueFromSync(() => {
      const method = getMethod(iterator, 'throw');
      if (method === undefined) throw reason;
      return $call(method, iterator, reason);
    }),
  };
}

// 27.1.4.4. If step gives IterationDone, the iteration ends with lastValue.
function continueFromSync(step, lastValue) {
  const promise = newPromise();
  try {
    const result = step();
    if (result === IterationDone) {
      resolvePromise(promise, { value: lastValue, done: true });
      return promise;
    }
    requireIteratorResult(result);
    const settle = result.done
      ? (value) => resolvePromise(promise, { value, done: true })
      : (value) => resolvePromise(promise, { value, done: false });
    const wrapper = promiseResolve(PromiseConstructor, result.value);
    subscribeToPromise(wrapper, settle, (reason, origin) => rejectPromise(promise, reason, origin));
  } catch (error) {
    rejectPromise(promise, error, $origin(error));
  }
  return promise;
}
