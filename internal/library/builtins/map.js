// ECMA-262 24.1 Map Objects.

// uses core/base.js: Hidden, MapIteratorPrototype, MapPrototype, SymbolIterator
// uses core/define.js: defineConstructor, defineMethods, defineSpecies, defineToStringTag, defineValue
// uses core/errors.js: incompatibleReceiver, requireNew
// uses core/iteration.js: iterResultOf
// uses core/objects.js: createFromConstructor
// uses builtins/map-table.js: addEntry, advanceTableCursor, canonicalKey, clearTable, createTable, createTableCursor
// uses builtins/map-table.js: fillWithEntries, findEntry, isInTable, removeEntry, visitTable

// 24.1.1.1
const MapConstructor = defineConstructor('Map', MapPrototype, function (iterable = undefined) {
  requireNew(new.target);
  const map = createFromConstructor(new.target, MapPrototype);
  $setSlot(map, 'mapData', createTable());
  return fillWithEntries(map, iterable);
});
defineSpecies(MapConstructor);

// 24.1.3, in V8's order.
defineMethods('Map.prototype', MapPrototype, {
  get(key) {
    if (!$hasSlot(this, 'mapData')) return incompatibleReceiver(this, []);
    const entry = findEntry($getSlot(this, 'mapData'), key);
    if (entry !== undefined) return entry.value;
    return $knows('has', this, key) ? $unreachable() : undefined;
  },
  set(key, value) {
    if (!$hasSlot(this, 'mapData')) return incompatibleReceiver(this, [key, value]);
    const table = $getSlot(this, 'mapData');
    const entry = findEntry(table, key);
    if (entry === undefined) addEntry(table, canonicalKey(key), value);
    else entry.value = value;
    $learn('has', this, key);
    return this;
  },
  has(key) {
    if (!$hasSlot(this, 'mapData')) return incompatibleReceiver(this, []);
    return isInTable(this, $getSlot(this, 'mapData'), key);
  },
  delete(key) {
    if (!$hasSlot(this, 'mapData')) return incompatibleReceiver(this, []);
    return removeEntry($getSlot(this, 'mapData'), key);
  },
  clear() {
    if (!$hasSlot(this, 'mapData')) return incompatibleReceiver(this, []);
    return clearTable($getSlot(this, 'mapData'));
  },
  entries() {
    return createMapIterator(this, 'entries');
  },
  forEach(callback, receiver = undefined) {
    if (!$hasSlot(this, 'mapData')) return incompatibleReceiver(this, [callback, receiver]);
    return visitTable($getSlot(this, 'mapData'), this, callback, receiver);
  },
  keys() {
    return createMapIterator(this, 'keys');
  },
  get size() {
    if (!$hasSlot(this, 'mapData')) return incompatibleReceiver(this, []);
    return $getSlot(this, 'mapData').size;
  },
  values() {
    return createMapIterator(this, 'values');
  },
});
defineToStringTag(MapPrototype, 'Map');
defineValue(MapPrototype, SymbolIterator, MapPrototype.entries, Hidden);

// 24.1.5.1
function createMapIterator(map, kind) {
  if (!$hasSlot(map, 'mapData')) return incompatibleReceiver(map, []);
  const iterator = $create(MapIteratorPrototype);
  $setSlot(iterator, 'mapCursor', createTableCursor($getSlot(map, 'mapData'), kind));
  return iterator;
}

const MapIteratorNext = defineMethods('%MapIteratorPrototype%', MapIteratorPrototype, {
  // 24.1.5.2.1
  next() {
    if (!$hasSlot(this, 'mapCursor')) return incompatibleReceiver(this, []);
    return iterResultOf(advanceTableCursor($getSlot(this, 'mapCursor')));
  },
}).next;
defineToStringTag(MapIteratorPrototype, 'Map Iterator');
