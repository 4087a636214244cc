// Lists of names and values, which URLSearchParams and Headers both are.

// uses core/base.js: Hidden, IterationDone, IteratorPrototype, SymbolIterator
// uses core/define.js: append, defineToStringTag, defineValue, elementAt, listFrom
// uses core/iteration.js: forEachIterated, getIterator, iterResultOf, iterableToList
// uses builtins/array-sort.js: sortList
// uses node/checks.js: needFunction
// uses node/leaves-text.js: hostWellFormed
// uses node/support.js: anyList, assignMembers, hostState

function pair(name, value) {
  return { name, value };
}

function usv(value) {
  return hostWellFormed(`${value}`);
}

// The pairs of what a constructor is given: an iterable of pairs, or a record whose names `keysOf` lists.
function pairsFrom(source, keysOf, refuseEntry) {
  const pairs = [];
  if (source[SymbolIterator] === undefined) {
    const keys = keysOf(source);
    for (let i = 0; i < keys.length; i++) append(pairs, pair(usv(elementAt(keys, i)), usv(source[elementAt(keys, i)])));
    return pairs;
  }
  forEachIterated(getIterator(source), (entry) => {
    const items = $isObject(entry) ? iterableToList(entry) : [];
    if (items.length !== 2) throw refuseEntry('an entry is not a pair');
    append(pairs, pair(usv(items[0]), usv(items[1])));
  });
  return pairs;
}

function anyPairs() {
  return anyList(pair($anyString(), $anyString()));
}

function valuesOf(pairs, name) {
  const values = [];
  for (let i = 0; i < pairs.length; i++) {
    if (elementAt(pairs, i).name === name) append(values, elementAt(pairs, i).value);
  }
  return values;
}

// Without the pairs of that name, and of that value if there is one.
function without(pairs, name, value) {
  const kept = [];
  for (let i = 0; i < pairs.length; i++) {
    const item = elementAt(pairs, i);
    if (item.name !== name || (value !== undefined && item.value !== value)) append(kept, item);
  }
  return kept;
}

function sortedByName(pairs) {
  return sortList(listFrom(pairs, 0), (a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0));
}

// `listOf` gives the current pairs of an object of the class.
function defineIteration(name, prototype, listOf) {
  const iteratorPrototype = assignMembers('Iterator.prototype', $create(IteratorPrototype), {
    next() {
      const cursor = hostState(this, 'pairCursor');
      const pairs = cursor.read();
      return iterResultOf(cursor.index < pairs.length ? cursor.select(elementAt(pairs, cursor.index++)) : IterationDone);
    },
  });
  defineToStringTag(iteratorPrototype, `${name} Iterator`);
  const iterate = (read, select) => {
    const iterator = $create(iteratorPrototype);
    $setSlot(iterator, 'pairCursor', { read, select, index: 0 });
    return iterator;
  };
  assignMembers('Iterable.prototype', prototype, {
    entries() {
      return iterate(() => listOf(this), (item) => [item.name, item.value]);
    },
    forEach(callback, receiver = undefined) {
      needFunction(callback);
      for (let i = 0; i < listOf(this).length; i++) {
        const item = elementAt(listOf(this), i);
        $call(callback, receiver, item.value, item.name, this);
      }
    },
    keys() {
      return iterate(() => listOf(this), (item) => item.name);
    },
    values() {
      return iterate(() => listOf(this), (item) => item.value);
    },
  });
  defineValue(prototype, SymbolIterator, prototype.entries, Hidden);
}

assignMembers('pairs', exports, { pair, usv, pairsFrom, anyPairs, valuesOf, without, sortedByName, defineIteration });
