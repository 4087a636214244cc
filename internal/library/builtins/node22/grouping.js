// Object.groupBy and Map.groupBy.

// uses core/conversions.js: requireObjectCoercible, toPropertyKey
// uses core/define.js: append, defineMethods
// uses core/errors.js: requireCallable
// uses core/iteration.js: forEachIterated, getIterator
// uses builtins/map-table.js: addEntry, canonicalKey, findEntry
// uses builtins/map.js: MapConstructor
// uses builtins/object.js: ObjectConstructor

defineMethods('Object', ObjectConstructor, {
  groupBy(items, callback) {
    const groups = $create(null);
    groupBy(items, callback, (given, value) => {
      const key = toPropertyKey(given);
      const group = groups[key];
      if (group === undefined) $init(groups, key, [value]);
      else append(group, value);
    });
    return groups;
  },
});

defineMethods('Map', MapConstructor, {
  groupBy(items, callback) {
    const groups = new MapConstructor();
    const table = $getSlot(groups, 'mapData');
    groupBy(items, callback, (key, value) => {
      const entry = findEntry(table, key);
      if (entry === undefined) addEntry(table, canonicalKey(key), [value]);
      else append(entry.value, value);
    });
    return groups;
  },
});

// GroupBy. file is given each key with its value.
function groupBy(items, callback, file) {
  requireObjectCoercible(items);
  requireCallable(callback);
  let index = 0;
  forEachIterated(getIterator(items), (value) => file(callback(value, index++), value));
}
