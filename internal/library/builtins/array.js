// ECMA-262 23.1 Array Objects. The longer algorithms are in the array-*.js files.

// uses core/base.js: Configurable, Hidden, SymbolIterator, SymbolUnscopables
// uses core/conversions.js: isArray, toIntegerOrInfinity, toObject
// uses core/define.js: defineConstructor, defineMethods, defineSpecies, defineValue, elementAt
// uses core/elements.js: presentElement
// uses core/errors.js: requireCallable
// uses core/objects.js: createDataPropertyOrThrow, getPrototypeFromConstructor, lengthOfArrayLike
// uses builtins/array-change.js: arrayCopyWithin, arrayFill, arrayPop, arrayPush, arrayReverse, arrayShift, arraySplice
// uses builtins/array-change.js: arrayUnshift
// uses builtins/array-copy.js: arrayBuilder, arrayConcat, arrayFilter, arrayFrom, arrayMap, arraySlice, arrayToReversed
// uses builtins/array-copy.js: arrayToSpliced, arrayWith, createArray, flattenInto, speciesArray
// uses builtins/array-iterator.js: createArrayIterator
// uses builtins/array-search.js: arrayFind, arrayFindLast, arrayIncludes, arrayIndexOf, arrayJoin, arrayLastIndexOf
// uses builtins/array-search.js: arrayReduce, arrayReduceRight
// uses builtins/array-sort.js: arraySort, arrayToSorted
// uses builtins/object.js: objectToString

// 23.1.1.1
const ArrayConstructor = defineConstructor('Array', ArrayPrototype, function (first) {
  const isPlain = new.target === undefined || new.target === ArrayConstructor;
  const prototype = isPlain ? ArrayPrototype : getPrototypeFromConstructor(new.target, ArrayPrototype);
  const array = arguments.length === 1 && typeof first === 'number' ? createArray(first) : arguments;
  if (!isPlain) $setPrototype(array, prototype);
  return array;
});

defineMethods('Array', ArrayConstructor, {
  // 23.1.2.2
  isArray(value) {
    return isArray(value);
  },
  // 23.1.2.1
  from(items, mapper = undefined, receiver = undefined) {
    return arrayFrom(this, items, mapper, receiver);
  },
  // 23.1.2.3
  of() {
    if (this === ArrayConstructor || !$isConstructor(this)) return arguments;
    const result = new this(arguments.length);
    for (let i = 0; i < arguments.length; i++) createDataPropertyOrThrow(result, i, elementAt(arguments, i));
    result.length = arguments.length;
    return result;
  },
});
const ArraySpecies = defineSpecies(ArrayConstructor);

// 23.1.3, in V8's order.
defineMethods('Array.prototype', ArrayPrototype, {
  at(position) {
    const o = toObject(this);
    const length = lengthOfArrayLike(o);
    const relative = toIntegerOrInfinity(position);
    const index = relative < 0 ? length + relative : relative;
    return index >= 0 && index < length ? o[index] : undefined;
  },
  concat(item) {
    return arrayConcat(toObject(this), arguments);
  },
  copyWithin(target, start, end = undefined) {
    return arrayCopyWithin(toObject(this), target, start, end);
  },
  fill(value, start = undefined, end = undefined) {
    return arrayFill(toObject(this), value, start, end);
  },
  find(predicate, receiver = undefined) {
    return arrayFind(toObject(this), predicate, receiver, false);
  },
  findIndex(predicate, receiver = undefined) {
    return arrayFind(toObject(this), predicate, receiver, true);
  },
  findLast(predicate, receiver = undefined) {
    return arrayFindLast(toObject(this), predicate, receiver, false);
  },
  findLastIndex(predicate, receiver = undefined) {
    return arrayFindLast(toObject(this), predicate, receiver, true);
  },
  lastIndexOf(value, from = undefined) {
    return arrayLastIndexOf(toObject(this), value, arguments.length > 1 ? from : 1 / 0);
  },
  pop() {
    return arrayPop(toObject(this));
  },
  push(item) {
    if (arguments.length !== 1 || !$isArray(this)) return arrayPush(toObject(this), arguments);
    const index = this.length;
    if (!$isKnown(index) || !$isKnown(this) || $isWeak(this)) return arrayPush(this, [item]);
    this[index] = item;
    // Only an inherited setter keeps the assignment from moving the length.
    if (this.length !== index + 1) this.length = index + 1;
    return index + 1;
  },
  reverse() {
    return arrayReverse(toObject(this));
  },
  shift() {
    return arrayShift(toObject(this));
  },
  unshift(item) {
    return arrayUnshift(toObject(this), arguments);
  },
  slice(start, end) {
    return arraySlice(toObject(this), start, end);
  },
  sort(comparator) {
    if (comparator !== undefined) requireCallable(comparator);
    return arraySort(toObject(this), comparator);
  },
  splice(start, count) {
    return arraySplice(toObject(this), arguments);
  },
  includes(value, from = undefined) {
    return arrayIncludes(toObject(this), value, from);
  },
  indexOf(value, from = undefined) {
    return arrayIndexOf(toObject(this), value, from);
  },
  join(separator) {
    const o = toObject(this);
    const length = lengthOfArrayLike(o);
    return arrayJoin(o, length, separator === undefined ? ',' : `${separator}`, undefined);
  },
  keys() {
    return createArrayIterator(toObject(this), 'keys');
  },
  entries() {
    return createArrayIterator(toObject(this), 'entries');
  },
  values() {
    return createArrayIterator(toObject(this), 'values');
  },
  forEach(callback, receiver = undefined) {
    const o = toObject(this);
    const length = lengthOfArrayLike(o);
    const exact = $isKnown(length);
    requireCallable(callback);
    for (let i = 0; i < length; i++) {
      if (i in o) $call(callback, receiver, presentElement(o, i, exact), i, o);
    }
  },
  filter(predicate, receiver = undefined) {
    return arrayFilter(toObject(this), predicate, receiver);
  },
  flat(depth = undefined) {
    const o = toObject(this);
    const length = lengthOfArrayLike(o);
    const levels = depth === undefined ? 1 : toIntegerOrInfinity(depth);
    const builder = arrayBuilder(speciesArray(o, 0));
    flattenInto(builder, o, length, levels, undefined, undefined);
    return builder.array;
  },
  flatMap(mapper, receiver = undefined) {
    const o = toObject(this);
    const length = lengthOfArrayLike(o);
    requireCallable(mapper);
    const builder = arrayBuilder(speciesArray(o, 0));
    flattenInto(builder, o, length, 1, mapper, receiver);
    return builder.array;
  },
  map(mapper, receiver = undefined) {
    return arrayMap(toObject(this), mapper, receiver);
  },
  every(predicate, receiver = undefined) {
    const o = toObject(this);
    const length = lengthOfArrayLike(o);
    const exact = $isKnown(length);
    requireCallable(predicate);
    for (let i = 0; i < length; i++) {
      if (i in o && !$call(predicate, receiver, presentElement(o, i, exact), i, o)) return false;
    }
    return true;
  },
  some(predicate, receiver = undefined) {
    const o = toObject(this);
    const length = lengthOfArrayLike(o);
    const exact = $isKnown(length);
    requireCallable(predicate);
    for (let i = 0; i < length; i++) {
      if (i in o && $call(predicate, receiver, presentElement(o, i, exact), i, o)) return true;
    }
    return false;
  },
  reduce(reducer, initial = undefined) {
    return arrayReduce(toObject(this), reducer, arguments.length > 1, initial);
  },
  reduceRight(reducer, initial = undefined) {
    return arrayReduceRight(toObject(this), reducer, arguments.length > 1, initial);
  },
  toLocaleString(locales = undefined, options = undefined) {
    const o = toObject(this);
    return arrayJoin(o, lengthOfArrayLike(o), ',', (element) => element.toLocaleString(locales, options));
  },
  toString() {
    const o = toObject(this);
    const join = o.join;
    return typeof join === 'function' ? $call(join, o) : objectToString(o);
  },
  toReversed() {
    return arrayToReversed(toObject(this));
  },
  toSorted(comparator) {
    if (comparator !== undefined) requireCallable(comparator);
    return arrayToSorted(toObject(this), comparator);
  },
  toSpliced(start, count) {
    return arrayToSpliced(toObject(this), arguments);
  },
  with(position, value) {
    return arrayWith(toObject(this), position, value);
  },
});

const ArrayToString = ArrayPrototype.toString;
const ArrayValues = defineValue(ArrayPrototype, SymbolIterator, ArrayPrototype.values, Hidden);

// 23.1.3.41
$setPrototype(defineValue(ArrayPrototype, SymbolUnscopables, {
  at: true, copyWithin: true, entries: true, fill: true, find: true, findIndex: true, findLast: true,
  findLastIndex: true, flat: true, flatMap: true, includes: true, keys: true, values: true,
  toReversed: true, toSorted: true, toSpliced: true,
}, Configurable), null);
