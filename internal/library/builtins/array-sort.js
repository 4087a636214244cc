// Sorting (ECMA-262 23.1.3.30). A comparator can see the order of its calls, and
// an inconsistent one shapes the result, so this is Tim Peters's merge sort with
// the parameters that V8 uses.

// uses core/base.js: Writable
// uses core/define.js: append, appendAll, elementAt
// uses core/elements.js: hasElement, presentElement
// uses core/objects.js: deletePropertyOrThrow, lengthOfArrayLike
// uses builtins/array-change.js: anyElementOf, canRearrange, replaceElements
// uses builtins/array-copy.js: appendRange, requireArrayLength

const SortMinGallop = 7;

// 23.1.3.30
function arraySort(o, comparator) {
  const length = lengthOfArrayLike(o);
  const exact = $isKnown(length);
  if (length < 2) return o;
  const values = [];
  for (let i = 0; i < length; i++) {
    if (hasElement(o, i, exact)) append(values, presentElement(o, i, exact));
  }
  const rearranges = !exact && canRearrange(o);
  const sorted = sortValues(values, comparator);
  if (rearranges && canRearrange(o)) {
    // The comparator may have added elements.
    replaceElements(o, appendRange(sorted, o, length, o.length, exact));
    return o;
  }
  for (let i = 0; i < sorted.length; i++) o[i] = elementAt(sorted, i);
  for (let i = sorted.length; i < length; i++) deletePropertyOrThrow(o, i);
  return o;
}

// 23.1.3.34
function arrayToSorted(o, comparator) {
  const length = lengthOfArrayLike(o);
  const exact = $isKnown(length);
  requireArrayLength(length);
  return sortValues(appendRange([], o, 0, length, exact), comparator);
}

// 23.1.3.30.2: undefined comes last, and the comparator never sees it.
function sortValues(values, comparator) {
  const defined = [];
  const undefineds = [];
  for (let i = 0; i < values.length; i++) {
    const value = elementAt(values, i);
    if (value === undefined) append(undefineds, value);
    else append(defined, value);
  }
  const compare = comparator === undefined ? (a, b) => (`${a}` < `${b}` ? -1 : 0) : (a, b) => +comparator(a, b);
  return appendAll(sortList(defined, compare), undefineds);
}

// Sorts one of the library's own arrays, and returns it or another. compare gives a number.
function sortList(list, compare) {
  if (!$isKnown(list.length)) return sortInUnknownOrder(list, compare);
  if (list.length < 2) return list;
  const sort = { list, compare, unsure: false, minGallop: SortMinGallop, runs: [] };
  sortRuns(sort);
  return sort.unsure ? sortInUnknownOrder(list, compare) : list;
}

// Any comparisons, and then any order.
function sortInUnknownOrder(list, compare) {
  const length = list.length;
  if (length < 2) return list;
  const element = anyElementOf(list);
  while ($anyBoolean()) compare(element, element);
  return $anyArray(element, length, length);
}

// From the first unknown answer on, the exact sort idles to its end.
function sortsBefore(sort, a, b) {
  if (sort.unsure) return false;
  const before = $call(sort.compare, undefined, a, b) < 0;
  if ($isKnown(before)) return before;
  sort.unsure = true;
  return false;
}

function sortRuns(sort) {
  const length = sort.list.length;
  const shortest = shortestRun(length);
  for (let start = 0; start < length && !sort.unsure;) {
    let end = endOfRun(sort, start, length);
    const forced = start + shortest < length ? start + shortest : length;
    for (; end < forced && !sort.unsure; end++) insertSorted(sort, start, end);
    append(sort.runs, { start, length: end - start });
    balanceRuns(sort);
    start = end;
  }
  const runs = sort.runs;
  while (runs.length > 1 && !sort.unsure) mergeRuns(sort, runToMerge(runs));
}

function shortestRun(length) {
  let rest = 0;
  let size = length;
  for (; size >= 64; size >>>= 1) rest |= size & 1;
  return size + rest;
}

// Finds the run that begins at start, and reverses it if it descends.
function endOfRun(sort, start, length) {
  const list = sort.list;
  if (start + 1 === length) return length;
  const descends = sortsBefore(sort, list[start + 1], list[start]);
  let end = start + 2;
  while (end < length && sortsBefore(sort, list[end], list[end - 1]) === descends) end++;
  for (let low = start, high = end - 1; descends && low < high; low++, high--) {
    const value = list[low];
    list[low] = list[high];
    list[high] = value;
  }
  return end;
}

function insertSorted(sort, start, index) {
  const list = sort.list;
  const value = list[index];
  let low = start;
  for (let high = index; low < high;) {
    const middle = low + ((high - low) >> 1);
    if (sortsBefore(sort, value, list[middle])) high = middle;
    else low = middle + 1;
  }
  for (let i = index; i > low; i--) list[i] = list[i - 1];
  list[low] = value;
}

function balanceRuns(sort) {
  const runs = sort.runs;
  while (runs.length > 1 && !sort.unsure) {
    const n = runs.length - 2;
    if (!runOutweighsNext(runs, n - 1) || !runOutweighsNext(runs, n - 2)) mergeRuns(sort, runToMerge(runs));
    else if (runs[n].length <= runs[n + 1].length) mergeRuns(sort, n);
    else return;
  }
}

function runOutweighsNext(runs, n) {
  return n < 0 || runs[n].length > runs[n + 1].length + runs[n + 2].length;
}

function runToMerge(runs) {
  const n = runs.length - 2;
  return n > 0 && runs[n - 1].length < runs[n + 1].length ? n - 1 : n;
}

// Merges run n with the next, leaving out what is already in place at both ends.
function mergeRuns(sort, n) {
  const list = sort.list;
  const runs = sort.runs;
  const left = runs[n];
  const right = runs[n + 1];
  runs[n] = { start: left.start, length: left.length + right.length };
  if (n + 2 < runs.length) runs[n + 1] = runs[n + 2];
  $defineData(runs, 'length', runs.length - 1, Writable);

  const middle = right.start;
  const start = left.start + gallop(sort, list[middle], list, left.start, left.length, 0, true);
  if (start === middle) return;
  const end = middle + gallop(sort, list[middle - 1], list, middle, right.length, right.length - 1, false);
  if (end === middle) return;
  if (middle - start <= end - middle) {
    mergeSides(sort, sortSide(copyOfRun(list, start, middle), 0, middle - start), sortSide(list, middle, end - middle), start, 1);
  } else {
    const count = end - middle;
    mergeSides(sort, sortSide(copyOfRun(list, middle, end), count - 1, count), sortSide(list, middle - 1, middle - start), end - 1, -1);
  }
}

function copyOfRun(list, start, end) {
  return appendRange([], list, start, end, true);
}

// What is left of a run: count values of list, from index on in the direction of the merge.
function sortSide(list, index, count) {
  return { list, index, count };
}

// Merges upwards (step 1) or downwards (-1). The shorter run has been copied. The
// other one's first value comes first, and the copy's last value last.
function mergeSides(sort, copied, other, destination, step) {
  const merge = { sort, copied, other, destination, step };
  takeFromSide(merge, other, 1);
  while (!mergeIsDecided(merge) && mergeOneByOne(merge) && mergeByGalloping(merge)) sort.minGallop++;
  takeFromSide(merge, other, other.count);
  takeFromSide(merge, copied, copied.count);
}

function mergeIsDecided(merge) {
  return merge.other.count === 0 || merge.copied.count <= 1;
}

function takeFromSide(merge, side, count) {
  const list = merge.sort.list;
  for (let i = 0; i < count; i++) {
    list[merge.destination] = side.list[side.index];
    merge.destination += merge.step;
    side.index += merge.step;
  }
  side.count -= count;
}

// Goes on until one side keeps winning, and tells whether there is more to compare.
function mergeOneByOne(merge) {
  const sort = merge.sort;
  let leader;
  for (let wins = 0; wins < sort.minGallop; wins++) {
    const copied = merge.copied.list[merge.copied.index];
    const other = merge.other.list[merge.other.index];
    const otherWins = merge.step > 0 ? sortsBefore(sort, other, copied) : sortsBefore(sort, copied, other);
    const winner = otherWins ? merge.other : merge.copied;
    takeFromSide(merge, winner, 1);
    if (mergeIsDecided(merge)) return false;
    if (winner !== leader) wins = 0;
    leader = winner;
  }
  return true;
}

// Goes on while it pays, and tells whether there is more to compare.
function mergeByGalloping(merge) {
  const sort = merge.sort;
  const left = merge.step > 0 ? merge.copied : merge.other;
  const right = merge.step > 0 ? merge.other : merge.copied;
  sort.minGallop++;
  for (;;) {
    if (sort.minGallop > 1) sort.minGallop--;
    const leftWins = gallopOnSide(merge, left, right, true);
    if (mergeIsDecided(merge)) return false;
    const rightWins = gallopOnSide(merge, right, left, false);
    if (mergeIsDecided(merge)) return false;
    if (leftWins < SortMinGallop && rightWins < SortMinGallop) return true;
  }
}

// Takes all of side that comes before the rival's next value, and then that value.
function gallopOnSide(merge, side, rival, afterEquals) {
  const key = rival.list[rival.index];
  const count = side.count;
  const wins = merge.step > 0
    ? gallop(merge.sort, key, side.list, side.index, count, 0, afterEquals)
    : count - gallop(merge.sort, key, side.list, side.index - count + 1, count, count - 1, afterEquals);
  takeFromSide(merge, side, wins);
  if (!mergeIsDecided(merge)) takeFromSide(merge, rival, 1);
  return wins;
}

// Where key belongs among the count sorted values of list from base on. The search
// takes growing strides from hint, and then bisects.
function gallop(sort, key, list, base, count, hint, afterEquals) {
  const upwards = belongsAfter(sort, key, list[base + hint], afterEquals);
  const limit = upwards ? count - hint : hint + 1;
  let near = 0;
  let far = 1;
  while (far < limit && belongsAfter(sort, key, list[base + (upwards ? hint + far : hint - far)], afterEquals) === upwards) {
    near = far;
    far = far * 2 + 1;
  }
  if (far > limit) far = limit;
  let low = (upwards ? hint + near : hint - far) + 1;
  let high = upwards ? hint + far : hint - near;
  while (low < high) {
    const middle = low + ((high - low) >> 1);
    if (belongsAfter(sort, key, list[base + middle], afterEquals)) low = middle + 1;
    else high = middle;
  }
  return high;
}

function belongsAfter(sort, key, value, afterEquals) {
  return afterEquals ? !sortsBefore(sort, key, value) : sortsBefore(sort, value, key);
}
