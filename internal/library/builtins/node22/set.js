// The methods that combine and compare sets. Their argument is anything with size, has and keys.

// uses core/base.js: IterationDone, SetPrototype
// uses core/conversions.js: toIntegerOrInfinity
// uses core/define.js: defineMethods
// uses core/errors.js: incompatibleReceiver, rangeError, requireCallable, typeError
// uses core/iteration.js: forEachIterated, getIteratorFromMethod
// uses builtins/map-table.js: addEntry, advanceTableCursor, canonicalKey, createTable, createTableCursor, findEntry
// uses builtins/map-table.js: removeEntry, visitTable
// uses builtins/number.js: isNaNNumber
// uses builtins/node22/iterator.js: findIterated

defineMethods('Set.prototype', SetPrototype, {
  union(other) {
    if (!$hasSlot(this, 'setData')) return incompatibleReceiver(this, [other]);
    const keys = keysOfSetRecord(getSetRecord(other));
    const result = copyOfSetTable($getSlot(this, 'setData'));
    forEachIterated(keys, (value) => addToSetTable(result, value));
    return setOfTable(result);
  },
  intersection(other) {
    if (!$hasSlot(this, 'setData')) return incompatibleReceiver(this, [other]);
    const table = $getSlot(this, 'setData');
    const record = getSetRecord(other);
    const result = createTable();
    if (table.size <= record.size) {
      forEachInSetTable(table, (value) => setRecordHas(record, value) && addToSetTable(result, value));
    } else {
      forEachIterated(keysOfSetRecord(record), (value) => isInSetTable(table, value) && addToSetTable(result, value));
    }
    return setOfTable(result);
  },
  difference(other) {
    if (!$hasSlot(this, 'setData')) return incompatibleReceiver(this, [other]);
    const record = getSetRecord(other);
    const result = copyOfSetTable($getSlot(this, 'setData'));
    if (result.size <= record.size) forEachInSetTable(result, (value) => setRecordHas(record, value) && removeEntry(result, value));
    else forEachIterated(keysOfSetRecord(record), (value) => removeEntry(result, value));
    return setOfTable(result);
  },
  symmetricDifference(other) {
    if (!$hasSlot(this, 'setData')) return incompatibleReceiver(this, [other]);
    const table = $getSlot(this, 'setData');
    const keys = keysOfSetRecord(getSetRecord(other));
    const result = copyOfSetTable(table);
    forEachIterated(keys, (value) => (isInSetTable(table, value) ? removeEntry(result, value) : addToSetTable(result, value)));
    return setOfTable(result);
  },
  isSubsetOf(other) {
    if (!$hasSlot(this, 'setData')) return incompatibleReceiver(this, [other]);
    const table = $getSlot(this, 'setData');
    const record = getSetRecord(other);
    return table.size <= record.size && everyInSetTable(table, (value) => setRecordHas(record, value));
  },
  isSupersetOf(other) {
    if (!$hasSlot(this, 'setData')) return incompatibleReceiver(this, [other]);
    const table = $getSlot(this, 'setData');
    const record = getSetRecord(other);
    return table.size >= record.size && findIterated(keysOfSetRecord(record), (value) => !isInSetTable(table, value)) === IterationDone;
  },
  isDisjointFrom(other) {
    if (!$hasSlot(this, 'setData')) return incompatibleReceiver(this, [other]);
    const table = $getSlot(this, 'setData');
    const record = getSetRecord(other);
    if (table.size <= record.size) return everyInSetTable(table, (value) => !setRecordHas(record, value));
    return findIterated(keysOfSetRecord(record), (value) => isInSetTable(table, value)) === IterationDone;
  },
});

// GetSetRecord
function getSetRecord(set) {
  if (!$isObject(set)) throw typeError('the argument is not like a set');
  const number = +set.size;
  if (isNaNNumber(number)) throw typeError('the argument is not like a set: it has no size');
  const size = toIntegerOrInfinity(number);
  if (size < 0) throw rangeError('the size is negative');
  return { set, size, has: requireCallable(set.has), keys: requireCallable(set.keys) };
}

function setRecordHas(record, value) {
  return !!$call(record.has, record.set, value);
}

function keysOfSetRecord(record) {
  return getIteratorFromMethod(record.set, record.keys);
}

function isInSetTable(table, value) {
  return findEntry(table, value) !== undefined;
}

function addToSetTable(table, value) {
  const key = canonicalKey(value);
  if (findEntry(table, key) === undefined) addEntry(table, key, key);
}

// The test may change the table.
function everyInSetTable(table, test) {
  const cursor = createTableCursor(table, 'values');
  for (;;) {
    const value = advanceTableCursor(cursor);
    if (value === IterationDone) return true;
    if (!test(value)) return false;
  }
}

function forEachInSetTable(table, visit) {
  visitTable(table, undefined, visit, undefined);
}

function copyOfSetTable(table) {
  const copy = createTable();
  forEachInSetTable(table, (value) => addToSetTable(copy, value));
  return copy;
}

function setOfTable(table) {
  const set = $create(SetPrototype);
  $setSlot(set, 'setData', table);
  return set;
}
