// The methods of typed arrays (ECMA-262 §23.2.3).

// uses core/base.js: Hidden, NodeMajor, SymbolIterator, SymbolToStringTag, TypedArrayPrototype
// uses core/conversions.js: sameValueZero, toIntegerOrInfinity, toObject, toRelativeEnd, toRelativeIndex
// uses core/define.js: append, defineMethods, elementAt
// uses core/errors.js: rangeError, requireCallable, typeError
// uses core/objects.js: lengthOfArrayLike, speciesConstructor
// uses builtins/array-iterator.js: createArrayIterator
// uses builtins/array-sort.js: copyOfRun, sortInUnknownOrder, sortList, sortsBefore
// uses builtins/array.js: ArrayToString
// uses builtins/buffer_store.js: toContent, toElement
// uses builtins/buffer_view.js: createView, readElement, validViewLength, viewLength, viewLengthOrOut, writeElement
// uses builtins/math.js: largerNumber, smallerNumber
// uses builtins/number.js: isNaNNumber
// uses builtins/typedarray.js: TypedArrayConstructors, anyTypedArrayName, constructWithLength, createPlainTypedArray
// uses builtins/typedarray.js: fillFromArrayLike, fillFromList, requireSameContent, setTypedElement, thisTypedView
// uses builtins/typedarray.js: typedArrayIndex, viewElements, viewOf, wrapView

// The element at an index that was in range before user code ran.
function elementIfPresent(view, index) {
  return (view.fixed >= 0 && !view.store.detached) || index < viewLength(view) ? readElement(view, index) : undefined;
}

function typedSpecies(typedArray, view) {
  return speciesConstructor(typedArray, TypedArrayConstructors[view.type]);
}

// TypedArraySpeciesCreate, for a length.
function createTypedSpecies(typedArray, view, length) {
  return constructWithLength(typedSpecies(typedArray, view), length);
}

function createTypedIterator(typedArray, kind) {
  validViewLength(thisTypedView(typedArray));
  return createArrayIterator(typedArray, kind);
}

// Calls test on each element until its result is as truthy as wanted, and gives
// that element's index or value, or else missing.
function findTypedElement(typedArray, test, thisArg, wanted, backwards, givesIndex, missing) {
  const view = thisTypedView(typedArray);
  const length = validViewLength(view);
  requireCallable(test);
  for (let i = 0; i < length; i++) {
    const index = backwards ? length - 1 - i : i;
    const value = elementIfPresent(view, index);
    if (!!$call(test, thisArg, value, index, typedArray) === wanted) return givesIndex ? index : value;
  }
  return missing;
}

function reduceTypedArray(typedArray, reducer, list, backwards) {
  const view = thisTypedView(typedArray);
  const length = validViewLength(view);
  requireCallable(reducer);
  const seeded = list.length > 1;
  if (!seeded && length === 0) throw typeError('an empty array is reduced without an initial value');
  let total = seeded ? elementAt(list, 1) : readElement(view, backwards ? length - 1 : 0);
  for (let i = seeded ? 0 : 1; i < length; i++) {
    const index = backwards ? length - 1 - i : i;
    total = reducer(total, elementIfPresent(view, index), index, typedArray);
  }
  return total;
}

// CompareTypedArrayElements without a comparator.
function compareTypedElements(a, b) {
  if (a < b) return -1;
  if (a > b) return 1;
  if (isNaNNumber(a) || isNaNNumber(b)) return isNaNNumber(a) - isNaNNumber(b);
  return $sameValue(b, -0) - $sameValue(a, -0);
}

function sortedTypedElements(typedArray, compare) {
  if (compare !== undefined) requireCallable(compare);
  const view = thisTypedView(typedArray);
  const list = viewElements(view, 0, validViewLength(view));
  if (compare === undefined) return sortList(list, (a, b) => compareTypedElements(a, b));
  if (!$isKnown(list.length)) return sortInUnknownOrder(list, (a, b) => +compare(a, b));
  const sort = { compare: (right, left) => -+compare(left, right), unsure: false };
  const sorted = sortByHalves(sort, list, 0, list.length);
  return sort.unsure ? sortInUnknownOrder(list, sort.compare) : sorted;
}

// The plain merge sort whose comparisons V8 makes for a typed array.
function sortByHalves(sort, list, start, end) {
  if (end - start < 2) return copyOfRun(list, start, end);
  const middle = start + ((end - start) >> 1);
  const left = sortByHalves(sort, list, start, middle);
  const right = sortByHalves(sort, list, middle, end);
  const merged = [];
  for (let i = 0, j = 0; i + j < end - start;) {
    const takesRight = i === left.length || (j < right.length && sortsBefore(sort, right[j], left[i]));
    append(merged, takesRight ? right[j++] : left[i++]);
  }
  return merged;
}

function reversedTypedElements(view) {
  const list = [];
  for (let i = validViewLength(view) - 1; i >= 0; i--) append(list, readElement(view, i));
  return list;
}

function typedArrayOfList(type, list) {
  const typedArray = createPlainTypedArray(type, list.length);
  fillFromList(viewOf(typedArray), 0, list);
  return typedArray;
}

function setFromTypedArray(view, offset, source) {
  const room = validViewLength(view);
  const length = validViewLength(source);
  requireSameContent(view.type, source.type);
  if (length + offset > room) throw rangeError('the source does not fit');
  fillFromList(view, offset, viewElements(source, 0, length));
}

defineMethods('TypedArray.prototype', TypedArrayPrototype, {
  get buffer() { return thisTypedView(this).buffer; },
  get byteLength() {
    const view = thisTypedView(this);
    return viewLength(view) * view.size;
  },
  get byteOffset() {
    const view = thisTypedView(this);
    return viewLengthOrOut(view) < 0 ? 0 : view.byteOffset;
  },
  get length() { return viewLength(thisTypedView(this)); },
  entries() { return createTypedIterator(this, 'entries'); },
  keys() { return createTypedIterator(this, 'keys'); },
  values() { return createTypedIterator(this, 'values'); },
  at(index) {
    const view = thisTypedView(this);
    const length = validViewLength(view);
    const relative = toIntegerOrInfinity(index);
    const i = relative < 0 ? length + relative : relative;
    return i >= 0 && i < length ? elementIfPresent(view, i) : undefined;
  },
  copyWithin(target, start, end = undefined) {
    const view = thisTypedView(this);
    const length = validViewLength(view);
    const to = toRelativeIndex(target, length);
    const from = toRelativeIndex(start, length);
    const last = smallerNumber(toRelativeEnd(end, length), from + length - to);
    if (last > from) fillFromList(view, to, viewElements(view, from, smallerNumber(last, validViewLength(view))));
    return this;
  },
  every(test, thisArg = undefined) { return findTypedElement(this, test, thisArg, false, false, true, undefined) === undefined; },
  fill(value, start = 0, end = undefined) {
    const view = thisTypedView(this);
    const length = validViewLength(view);
    const element = toElement(view.type, value);
    const first = toRelativeIndex(start, length);
    const last = smallerNumber(toRelativeEnd(end, length), validViewLength(view));
    for (let i = first; i < last; i++) writeElement(view, i, element);
    return this;
  },
  filter(test, thisArg = undefined) {
    const view = thisTypedView(this);
    const length = validViewLength(view);
    requireCallable(test);
    const kept = [];
    for (let i = 0; i < length; i++) {
      const value = elementIfPresent(view, i);
      if ($call(test, thisArg, value, i, this)) append(kept, value);
    }
    const result = createTypedSpecies(this, view, kept.length);
    fillFromList(thisTypedView(result), 0, kept);
    return result;
  },
  find(test, thisArg = undefined) { return findTypedElement(this, test, thisArg, true, false, false, undefined); },
  findIndex(test, thisArg = undefined) { return findTypedElement(this, test, thisArg, true, false, true, -1); },
  findLast(test, thisArg = undefined) { return findTypedElement(this, test, thisArg, true, true, false, undefined); },
  findLastIndex(test, thisArg = undefined) { return findTypedElement(this, test, thisArg, true, true, true, -1); },
  forEach(visit, thisArg = undefined) { findTypedElement(this, visit, thisArg, undefined, false, true, -1); },
  includes(value, fromIndex = 0) {
    const view = thisTypedView(this);
    const length = validViewLength(view);
    if (length === 0) return false;
    for (let i = toRelativeIndex(fromIndex, length); i < length; i++) {
      if (sameValueZero(elementIfPresent(view, i), value)) return true;
    }
    return false;
  },
  indexOf(value, fromIndex = 0) {
    const view = thisTypedView(this);
    const length = validViewLength(view);
    if (length === 0) return -1;
    for (let i = toRelativeIndex(fromIndex, length); i < length && i < viewLength(view); i++) {
      if (readElement(view, i) === value) return i;
    }
    return -1;
  },
  join(separator) {
    const view = thisTypedView(this);
    const length = validViewLength(view);
    const between = separator === undefined ? ',' : `${separator}`;
    let result = '';
    for (let i = 0; i < length; i++) result += `${i === 0 ? '' : between}${elementIfPresent(view, i) ?? ''}`;
    return result;
  },
  lastIndexOf(value) {
    const view = thisTypedView(this);
    const length = validViewLength(view);
    if (length === 0) return -1;
    const from = arguments.length > 1 ? toIntegerOrInfinity(elementAt(arguments, 1)) : length - 1;
    for (let i = from < 0 ? length + from : smallerNumber(from, length - 1); i >= 0; i--) {
      if (i < viewLength(view) && readElement(view, i) === value) return i;
    }
    return -1;
  },
  map(map, thisArg = undefined) {
    const view = thisTypedView(this);
    const length = validViewLength(view);
    requireCallable(map);
    const result = createTypedSpecies(this, view, length);
    const target = thisTypedView(result);
    for (let i = 0; i < length; i++) setTypedElement(target, i, $call(map, thisArg, elementIfPresent(view, i), i, this));
    return result;
  },
  reverse() {
    const view = thisTypedView(this);
    fillFromList(view, 0, reversedTypedElements(view));
    return this;
  },
  reduce(reducer) { return reduceTypedArray(this, reducer, arguments, false); },
  reduceRight(reducer) { return reduceTypedArray(this, reducer, arguments, true); },
  set(source, start = 0) {
    const view = thisTypedView(this);
    const offset = toIntegerOrInfinity(start);
    if (offset < 0) throw rangeError('the offset is negative');
    if ($hasSlot(source, 'typedArrayName')) return setFromTypedArray(view, offset, viewOf(source));
    const room = validViewLength(view);
    const object = toObject(source);
    const length = lengthOfArrayLike(object);
    if (length + offset > room) throw rangeError('the source does not fit');
    return fillFromArrayLike(view, offset, object, length);
  },
  slice(start, end) {
    const view = thisTypedView(this);
    const length = validViewLength(view);
    const first = toRelativeIndex(start, length);
    const last = toRelativeEnd(end, length);
    const result = createTypedSpecies(this, view, largerNumber(last - first, 0));
    if (last <= first) return result;
    const target = thisTypedView(result);
    const available = smallerNumber(last, validViewLength(view));
    for (let i = first; i < available; i++) setTypedElement(target, i - first, readElement(view, i));
    return result;
  },
  some(test, thisArg = undefined) { return findTypedElement(this, test, thisArg, true, false, true, undefined) !== undefined; },
  sort(compare) {
    const list = sortedTypedElements(this, compare);
    fillFromList(thisTypedView(this), 0, list);
    return this;
  },
  subarray(start, end) {
    const view = thisTypedView(this);
    const length = viewLength(view);
    const first = toRelativeIndex(start, length);
    const count = view.declared < 0 && end === undefined ? undefined : largerNumber(toRelativeEnd(end, length) - first, 0);
    const byteOffset = view.byteOffset + first * view.size;
    const Species = typedSpecies(this, view);
    // What lies inside a fixed view fits in its buffer, though ranges cannot show it.
    if (view.fixed >= 0 && !view.store.detached && $getSlot(Species, 'elementType') === view.type) {
      return wrapView(createView(view.buffer, view.store, view.type, byteOffset, count), Species.prototype);
    }
    const result = new Species(view.buffer, byteOffset, count);
    validViewLength(thisTypedView(result));
    return result;
  },
  toLocaleString(locales = undefined, options = undefined) {
    const view = thisTypedView(this);
    const length = validViewLength(view);
    let result = '';
    for (let i = 0; i < length; i++) {
      const value = elementIfPresent(view, i);
      result += `${i === 0 ? '' : ','}${value === undefined ? '' : value.toLocaleString(locales, options)}`;
    }
    return result;
  },
  toReversed() {
    const view = thisTypedView(this);
    return typedArrayOfList(view.type, reversedTypedElements(view));
  },
  toSorted(compare) {
    const list = sortedTypedElements(this, compare);
    return typedArrayOfList(thisTypedView(this).type, list);
  },
  with(index, value) {
    const view = thisTypedView(this);
    const length = validViewLength(view);
    // No version of V8 takes the steps of the specification.
    const isRecent = NodeMajor >= 24;
    const position = isRecent ? toIntegerOrInfinity(index) : index;
    const content = toContent(view.type, value);
    const relative = toIntegerOrInfinity(position);
    const target = relative < 0 ? (isRecent ? viewLength(view) : length) + relative : relative;
    if (typedArrayIndex(view, target) < 0 || (!isRecent && target >= length)) throw rangeError('the index is out of range');
    const list = [];
    for (let i = 0; i < length; i++) append(list, i === target ? content : elementIfPresent(view, i));
    return typedArrayOfList(view.type, list);
  },
  get [SymbolToStringTag]() {
    if ($hasSlot(this, 'typedArrayName')) return $getSlot(this, 'typedArrayName');
    return $isUnknown(this) ? $oneOf(undefined, anyTypedArrayName()) : undefined;
  },
});

const TypedArrayLengthGetter = $ownGetter(TypedArrayPrototype, 'length');

$defineData(TypedArrayPrototype, 'toString', ArrayToString, Hidden);
$defineData(TypedArrayPrototype, SymbolIterator, TypedArrayPrototype.values, Hidden);
