// The array methods that change their receiver (ECMA-262 23.1.3).

// uses core/base.js: HugeLength, MaxArrayLength, NodeMajor, Writable
// uses core/conversions.js: toIntegerOrInfinity, toRelativeEnd, toRelativeIndex
// uses core/define.js: appendAll, argumentAt, elementAt, listFrom
// uses core/elements.js: elementBelowLength, inheritsNoElements
// uses core/objects.js: deletePropertyOrThrow, lengthOfArrayLike
// uses builtins/array-copy.js: addRange, appendRange, arrayBuilder, finishArray, requireSafeLength, speciesArray
// uses builtins/array-copy.js: speciesMayRunCode

// Whether assigning to o[o.length] just adds an element.
function canAppend(o) {
  return inheritsNoElements(o) && $isExtensible(o) && ($ownFlags(o, 'length') & Writable) !== 0 &&
    !(mayRunOutOfIndices(o) && o.length >= HugeLength);
}

// Where writes only add, a length is known only until the first change, whose single steps would leave possible holes.
function isExactLength(o, length) {
  return $isKnown(length) && !$isWeak(o);
}

// An array of unknown length runs out of memory first, unless it has holes.
function mayRunOutOfIndices(array) {
  return $isKnown(array.length) || $hasSlot(array, 'mayBeHuge');
}

// Whether o is an array whose elements can all be moved and dropped unobserved.
// It is asked only if the length is unknown, where the steps of the
// specification would leave possible holes.
function canRearrange(o) {
  return canAppend(o) && $isDense(o) && !$hasSlot(o, 'hasFixedElements');
}

// Any one element of a dense array.
function anyElementOf(list) {
  return $ownValue(list, $anyInteger(0, MaxArrayLength - 1));
}

// Makes the contents of an array that canRearrange those of list.
function replaceElements(array, list) {
  $defineData(array, 'length', 0, Writable);
  appendAll(array, list);
}

// 23.1.3.23
function arrayPush(o, items) {
  if (canAppend(o)) return appendAll(o, items).length;
  // Node 20 skips the assignment of the same length.
  if (NodeMajor < 22 && items.length === 0 && $isArray(o) && $isExtensible(o)) return o.length;
  let length = lengthOfArrayLike(o);
  requireSafeLength(length + items.length);
  for (let i = 0; i < items.length; i++) o[length++] = elementAt(items, i);
  assignLength(o, length);
  return length;
}

// 23.1.3.22
function arrayPop(o) {
  const length = lengthOfArrayLike(o);
  const exact = isExactLength(o, length);
  if (!(length > 0)) {
    if (!canAppend(o)) o.length = 0;
    return undefined;
  }
  const last = elementBelowLength(o, length - 1, exact);
  if ($isArray(o) && !$hasSlot(o, 'hasFixedElements') && ($ownFlags(o, 'length') & Writable)) {
    $setSlot(o, 'wasCut', true);
    $defineData(o, 'length', o.length - 1, Writable);
  } else {
    deletePropertyOrThrow(o, length - 1);
    o.length = length - 1;
  }
  return last;
}

// 23.1.3.27
function arrayShift(o) {
  const length = lengthOfArrayLike(o);
  const exact = isExactLength(o, length);
  if (!(length > 0)) {
    if (!canAppend(o)) o.length = 0;
    return undefined;
  }
  const first = elementBelowLength(o, 0, exact);
  if (exact && canAppend(o) && !$hasSlot(o, 'hasFixedElements') && $tryShift(o)) $setSlot(o, 'wasCut', true);
  else replaceRange(o, length, 0, 1, [], exact);
  return first;
}

// 23.1.3.37
function arrayUnshift(o, items) {
  const length = lengthOfArrayLike(o);
  requireSafeLength(length + items.length);
  replaceRange(o, length, 0, 0, items, isExactLength(o, length));
  return length + items.length;
}

// 23.1.3.31
function arraySplice(o, list) {
  const length = lengthOfArrayLike(o);
  const mayChange = spliceMayRunCode(list) || speciesMayRunCode(o);
  const exact = isExactLength(o, length) || mayChange;
  const start = toRelativeIndex(argumentAt(list, 0), length);
  const count = spliceCount(list, length - start);
  const items = listFrom(list, 2);
  requireSafeLength(length - count + items.length);
  const removed = arrayBuilder(speciesArray(o, count));
  addRange(removed, o, start, start + count, exact);
  finishArray(removed);
  if (mayChange) replaceRangeByMoves(o, length, start, count, items);
  else replaceRange(o, length, start, count, items, exact);
  return removed.array;
}

function spliceMayRunCode(list) {
  return $isObject(argumentAt(list, 0)) || $isObject(argumentAt(list, 1));
}

// How many elements the arguments of splice take out, if there are at most limit.
function spliceCount(list, limit) {
  if (list.length === 0 || !(limit > 0)) {
    if (list.length > 1) toIntegerOrInfinity(elementAt(list, 1));
    return 0;
  }
  if (list.length === 1) return limit;
  const count = toIntegerOrInfinity(elementAt(list, 1));
  if (count > 0) return count < limit ? count : limit;
  return 0;
}

// Puts items in place of count elements at start.
function replaceRange(o, length, start, count, items, exact) {
  if (!(exact && $isKnown(start) && $isKnown(count) && $isKnown(items.length)) && canRearrange(o)) {
    const list = appendAll(appendRange([], o, 0, start, $isKnown(o.length)), items);
    replaceElements(o, appendRange(list, o, start + count, length, $isKnown(o.length)));
    $setSlot(o, 'wasCut', true);
  } else {
    replaceRangeByMoves(o, length, start, count, items);
  }
}

function replaceRangeByMoves(o, length, start, count, items) {
  const shift = items.length - count;
  if (shift < 0) {
    for (let i = start + count; i < length; i++) {
      if (i in o) o[i + shift] = o[i];
      else deletePropertyOrThrow(o, i + shift);
    }
    for (let i = length - 1; i >= length + shift; i--) deletePropertyOrThrow(o, i);
  } else if (shift > 0) {
    for (let i = length - 1; i >= start + count; i--) moveElement(o, i, i + shift);
  }
  for (let i = 0; i < items.length; i++) o[start + i] = elementAt(items, i);
  const rest = length + shift;
  assignLength(o, rest > 0 ? rest : 0);
}

function assignLength(o, length) {
  if ($isKnown(length) || !$isArray(o) || mayRunOutOfIndices(o)) o.length = length;
  else if (length <= MaxArrayLength) o.length = length;
  else $unreachable();
}

function moveElement(o, from, to) {
  if (from in o) o[to] = o[from];
  else deletePropertyOrThrow(o, to);
}

// 23.1.3.4
function arrayCopyWithin(o, target, start, end) {
  const length = lengthOfArrayLike(o);
  const to = toRelativeIndex(target, length);
  const from = toRelativeIndex(start, length);
  const available = toRelativeEnd(end, length) - from;
  const count = available < length - to ? available : length - to;
  if (from < to && to < from + count) {
    for (let i = count - 1; i >= 0; i--) moveElement(o, from + i, to + i);
  } else {
    for (let i = 0; i < count; i++) moveElement(o, from + i, to + i);
  }
  return o;
}

// 23.1.3.7
function arrayFill(o, value, start, end) {
  const length = lengthOfArrayLike(o);
  if (start === undefined && end === undefined && !$isKnown(length) && holdsOnlyHoles(o)) {
    replaceElements(o, $anyArray(value, length, length));
    return o;
  }
  const from = toRelativeIndex(start, length);
  const to = toRelativeEnd(end, length);
  for (let i = from; i < to; i++) o[i] = value;
  return o;
}

function holdsOnlyHoles(o) {
  return canAppend(o) && $ownNames(o).length === 1;
}

// 23.1.3.26
function arrayReverse(o) {
  const length = lengthOfArrayLike(o);
  if (!isExactLength(o, length) && canRearrange(o)) {
    if (length > 1) replaceElements(o, $anyArray(anyElementOf(o), length, length));
    return o;
  }
  for (let low = 0, high = length - 1; low < high; low++, high--) {
    const hasLow = low in o;
    const lowValue = hasLow ? o[low] : undefined;
    if (high in o) o[low] = o[high];
    else if (hasLow) deletePropertyOrThrow(o, low);
    else continue;
    if (hasLow) o[high] = lowValue;
    else deletePropertyOrThrow(o, high);
  }
  return o;
}
