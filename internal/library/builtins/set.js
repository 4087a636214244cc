// ECMA-262 24.2 Set Objects. Each entry of the table has the element as key and as value.

// uses core/base.js: Hidden, SetIteratorPrototype, SetPrototype, SymbolIterator
// uses core/define.js: defineConstructor, defineMethods, defineSpecies, defineToStringTag, defineValue
// uses core/errors.js: incompatibleReceiver, requireNew
// uses core/iteration.js: iterResultOf
// uses core/objects.js: createFromConstructor
// uses builtins/map-table.js: addEntry, advanceTableCursor, canonicalKey, clearTable, createTable, createTableCursor
// uses builtins/map-table.js: fillWithValues, findEntry, isInTable, removeEntry, visitTable

// 24.2.1.1
const SetConstructor = defineConstructor('Set', SetPrototype, function (iterable = undefined) {
  requireNew(new.target);
  const set = createFromConstructor(new.target, SetPrototype);
  $setSlot(set, 'setData', createTable());
  return fillWithValues(set, iterable);
});
defineSpecies(SetConstructor);

// 24.2.3, in V8's order.
defineMethods('Set.prototype', SetPrototype, {
  has(value) {
    if (!$hasSlot(this, 'setData')) return incompatibleReceiver(this, []);
    return isInTable(this, $getSlot(this, 'setData'), value);
  },
  add(value) {
    if (!$hasSlot(this, 'setData')) return incompatibleReceiver(this, [value]);
    const table = $getSlot(this, 'setData');
    const key = canonicalKey(value);
    if (findEntry(table, key) === undefined) addEntry(table, key, key);
    $learn('has', this, value);
    return this;
  },
  delete(value) {
    if (!$hasSlot(this, 'setData')) return incompatibleReceiver(this, []);
    return removeEntry($getSlot(this, 'setData'), value);
  },
  clear() {
    if (!$hasSlot(this, 'setData')) return incompatibleReceiver(this, []);
    return clearTable($getSlot(this, 'setData'));
  },
  entries() {
    return createSetIterator(this, 'entries');
  },
  forEach(callback, receiver = undefined) {
    if (!$hasSlot(this, 'setData')) return incompatibleReceiver(this, [callback, receiver]);
    return visitTable($getSlot(this, 'setData'), this, callback, receiver);
  },
  get size() {
    if (!$hasSlot(this, 'setData')) return incompatibleReceiver(this, []);
    return $getSlot(this, 'setData').size;
  },
  values() {
    return createSetIterator(this, 'values');
  },
});
defineValue(SetPrototype, 'keys', SetPrototype.values, Hidden);
defineToStringTag(SetPrototype, 'Set');
defineValue(SetPrototype, SymbolIterator, SetPrototype.values, Hidden);

// 24.2.5.1
function createSetIterator(set, kind) {
  if (!$hasSlot(set, 'setData')) return incompatibleReceiver(set, []);
  const iterator = $create(SetIteratorPrototype);
  $setSlot(iterator, 'setCursor', createTableCursor($getSlot(set, 'setData'), kind));
  return iterator;
}

const SetIteratorNext = defineMethods('%SetIteratorPrototype%', SetIteratorPrototype, {
  // 24.2.5.2.1
  next() {
    if (!$hasSlot(this, 'setCursor')) return incompatibleReceiver(this, []);
    return iterResultOf(advanceTableCursor($getSlot(this, 'setCursor')));
  },
}).next;
defineToStringTag(SetIteratorPrototype, 'Set Iterator');
