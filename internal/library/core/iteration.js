// ECMA-262 7.4 Operations on Iterator Objects. An iterator record is
// { iterator, next, done }; done is also set when the iterator itself throws.

// uses core/base.js: IterationDone, SymbolIterator
// uses core/errors.js: typeError
// uses core/objects.js: getMethod
// uses builtins/array-iterator.js: ArrayIteratorNext, advanceArrayCursor
// uses builtins/map-table.js: advanceTableCursor
// uses builtins/map.js: MapIteratorNext
// uses builtins/set.js: SetIteratorNext

// 7.4.3
function getIterator(iterable) {
  const method = iterable === undefined || iterable === null ? undefined : iterable[SymbolIterator];
  if (typeof method !== 'function') throw typeError('the value is not iterable');
  return getIteratorFromMethod(iterable, method);
}

// 7.4.2
function getIteratorFromMethod(iterable, method) {
  const iterator = $call(method, iterable);
  if (!$isObject(iterator)) throw typeError('the iterator is not an object');
  return { iterator, next: iterator.next, done: false };
}

// 7.4.7: the next result object, or false.
function iteratorStep(record) {
  record.done = true;
  const result = $call(record.next, record.iterator);
  if (!$isObject(result)) throw typeError('the iterator result is not an object');
  if (result.done) return false;
  record.done = false;
  return result;
}

// 7.4.8: the next value, or IterationDone. Test the result and not record.done,
// so that the value is narrowed.
function iteratorStepValue(record) {
  record.done = true;
  const iterator = record.iterator;
  const next = record.next;
  let value;
  if (next === ArrayIteratorNext && $hasSlot(iterator, 'arrayCursor')) {
    value = advanceArrayCursor($getSlot(iterator, 'arrayCursor'));
    if (value === IterationDone) return value;
  } else if (next === MapIteratorNext && $hasSlot(iterator, 'mapCursor')) {
    value = advanceTableCursor($getSlot(iterator, 'mapCursor'));
    if (value === IterationDone) return value;
  } else if (next === SetIteratorNext && $hasSlot(iterator, 'setCursor')) {
    value = advanceTableCursor($getSlot(iterator, 'setCursor'));
    if (value === IterationDone) return value;
  } else {
    const result = $call(next, iterator);
    if (!$isObject(result)) throw typeError('the iterator result is not an object');
    if (result.done) return IterationDone;
    value = result.value;
  }
  record.done = false;
  return value;
}

// 7.4.9, after a completion that is not a throw.
function iteratorClose(record) {
  const method = getMethod(record.iterator, 'return');
  if (method !== undefined && !$isObject($call(method, record.iterator))) {
    throw typeError('the iterator result is not an object');
  }
}

// 7.4.9, after a throw, which the caller raises again.
function iteratorCloseQuietly(record) {
  try {
    iteratorClose(record);
  } catch {
    // The first exception wins.
  }
}

// 7.4.12
function createIterResult(value, done) {
  return { value, done };
}

// The result object for what a cursor gave.
function iterResultOf(value) {
  return value === IterationDone ? { value: undefined, done: true } : { value, done: false };
}

// Appends what is left of an iteration to list.
function drainIterator(record, list) {
  for (;;) {
    const value = iteratorStepValue(record);
    if (value === IterationDone) return list;
    $init(list, list.length, value);
  }
}

// 7.4.14
function iterableToList(iterable) {
  return drainIterator(getIterator(iterable), []);
}

// Calls visit with each value, and closes the iterator if visit throws.
function forEachIterated(record, visit) {
  for (;;) {
    const value = iteratorStepValue(record);
    if (value === IterationDone) return;
    try {
      visit(value);
    } catch (error) {
      iteratorCloseQuietly(record);
      $rethrow(error, $origin(error));
    }
  }
}
