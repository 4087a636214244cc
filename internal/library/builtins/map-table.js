// The ordered hash table behind maps and sets. It finds an entry through one
// dictionary for each type of key, so an unknown key is just an unknown property
// name: it may find any entry of its type, or none. The entries form a doubly
// linked list after a head that holds nothing.

// uses core/base.js: IterationDone
// uses core/errors.js: requireCallable
// uses core/iteration.js: forEachIterated, getIterator
// uses builtins/object.js: forEachEntry

function createTable() {
  const head = { previous: undefined, next: undefined, removed: false };
  return { strings: $create(null), numbers: $create(null), identities: $create(null), others: $create(null), head, last: head, size: 0 };
}

function findEntry(table, key) {
  if (typeof key === 'string') return table.strings[key];
  if (typeof key === 'number') return table.numbers[key];
  if ($isObject(key) || typeof key === 'symbol') return table.identities[$identity(key)];
  return table.others[`${key}`];
}

// The method has. A string that is found is one of those that were put in.
function isInTable(collection, table, key) {
  const entry = findEntry(table, key);
  if (entry === undefined) return $knows('has', collection, key) ? $unreachable() : false;
  if (typeof key === 'string' && key !== entry.key) $unreachable();
  $learn('has', collection, key);
  return true;
}

// Undoes what has been learnt of the members of a collection, for a change that removes no property.
function forgetMembers(record) {
  $remove(record, 'members');
}

// Files entry under key, or with undefined takes the key out.
function fileEntry(table, key, entry) {
  if (typeof key === 'string') fileUnder(table.strings, key, entry);
  else if (typeof key === 'number') fileUnder(table.numbers, key, entry);
  else if ($isObject(key) || typeof key === 'symbol') fileUnder(table.identities, $identity(key), entry);
  else fileUnder(table.others, `${key}`, entry);
}

function fileUnder(dictionary, name, entry) {
  if (entry === undefined) $remove(dictionary, name);
  else $init(dictionary, name, entry);
}

function addEntry(table, key, value) {
  const last = table.last;
  const entry = { previous: last, next: undefined, removed: false, key, value };
  last.next = entry;
  table.last = entry;
  table.size++;
  fileEntry(table, key, entry);
}

// Keys are compared by SameValueZero, and -0 is stored as 0.
function canonicalKey(key) {
  return typeof key === 'number' ? key + 0 : key;
}

// A removed entry keeps its way back, for the cursors that stand on it.
function removeEntry(table, key) {
  const entry = findEntry(table, key);
  if (entry === undefined) return false;
  const previous = entry.previous;
  const next = entry.next;
  entry.removed = true;
  previous.next = next;
  if (next === undefined) table.last = previous;
  else next.previous = previous;
  const size = table.size;
  table.size = size > 0 ? size - 1 : 0;
  fileEntry(table, key, undefined);
  return true;
}

function clearTable(table) {
  forgetMembers(table);
  const head = table.head;
  for (let entry = head.next; entry !== undefined; entry = entry.next) {
    entry.removed = true;
    entry.previous = head;
  }
  head.next = undefined;
  table.last = head;
  table.size = 0;
  table.strings = $create(null);
  table.numbers = $create(null);
  table.identities = $create(null);
  table.others = $create(null);
}

// The entry that comes after one that has been visited, or undefined.
function entryAfter(visited) {
  let entry = visited;
  while (entry.removed) entry = entry.previous;
  return entry.next;
}

// 24.1.3.5 and 24.2.3.6
function visitTable(table, collection, callback, receiver) {
  requireCallable(callback);
  for (let entry = table.head.next; entry !== undefined; entry = entryAfter(entry)) {
    $call(callback, receiver, entry.value, entry.key, collection);
  }
}

// kind is 'keys', 'values' or 'entries'.
function createTableCursor(table, kind) {
  return { visited: table.head, kind };
}

// The next value, or IterationDone.
function advanceTableCursor(cursor) {
  const visited = cursor.visited;
  const entry = visited === undefined ? undefined : entryAfter(visited);
  cursor.visited = entry;
  if (entry === undefined) return IterationDone;
  const kind = cursor.kind;
  if (kind === 'entries') return [entry.key, entry.value];
  return kind === 'keys' ? entry.key : entry.value;
}

// The rest of the constructors of Map and WeakMap.
function fillWithEntries(map, iterable) {
  if (iterable === undefined || iterable === null) return map;
  const adder = requireCallable(map.set);
  forEachEntry(iterable, (key, value) => $call(adder, map, key, value));
  return map;
}

// The rest of the constructors of Set and WeakSet.
function fillWithValues(set, iterable) {
  if (iterable === undefined || iterable === null) return set;
  const adder = requireCallable(set.add);
  forEachIterated(getIterator(iterable), (value) => $call(adder, set, value));
  return set;
}
