// The array methods that make a new array (ECMA-262 23.1).

// uses core/base.js: Accessor, Hidden, IterationDone, MaxArrayLength, MaxSafeInteger, Present, SymbolIsConcatSpreadable
// uses core/base.js: SymbolIterator, SymbolSpecies, Writable
// uses core/conversions.js: isArray, requireObjectCoercible, toIntegerOrInfinity, toObject, toRelativeEnd
// uses core/conversions.js: toRelativeIndex
// uses core/define.js: append, appendAll, argumentAt, elementAt, listFrom
// uses core/elements.js: elementBelowLength, hasElement, presentElement, stillHasElement, survivingElement
// uses core/errors.js: rangeError, requireCallable, typeError
// uses core/iteration.js: getIteratorFromMethod, iteratorCloseQuietly, iteratorStepValue
// uses core/jobs.js: JobQueue
// uses core/objects.js: createDataPropertyOrThrow, getMethod, lengthOfArrayLike
// uses core/ordinary.js: toArrayLength
// uses core/promises.js: adopted, doubtHandler, isPromise
// uses builtins/array-change.js: spliceCount, spliceMayRunCode
// uses builtins/array.js: ArrayConstructor, ArraySpecies

// 10.4.2.2 ArrayCreate
function createArray(length) {
  const array = [];
  $defineData(array, 'length', toArrayLength(length, array), Writable);
  return array;
}

function requireArrayLength(length) {
  if (length > MaxArrayLength) throw rangeError('the array length is invalid');
}

// 10.4.2.3 ArraySpeciesCreate. It gives undefined in place of an ordinary array,
// which nobody could see until it is complete.
function speciesArray(original, length) {
  let constructor;
  if (isArray(original)) {
    constructor = original.constructor;
    if ($isObject(constructor)) constructor = constructor[SymbolSpecies] ?? undefined;
  }
  if (constructor === undefined || constructor === ArrayConstructor) return requireArrayLength(length);
  if (!$isConstructor(constructor)) throw typeError('the species is not a constructor');
  return new constructor(length);
}

// Whether speciesArray could call analysed code, which may change the array.
function speciesMayRunCode(o) {
  return !$isArray(o) || $getPrototype(o) !== ArrayPrototype || $hasOwn(o, 'constructor') ||
    $ownFlags(ArrayPrototype, 'constructor') !== Present + Hidden || ArrayPrototype.constructor !== ArrayConstructor ||
    !($ownFlags(ArrayConstructor, SymbolSpecies) & Accessor) || $ownGetter(ArrayConstructor, SymbolSpecies) !== ArraySpecies;
}

// A builder fills an object that a constructor made, or else a private array, from index 0 on.
function arrayBuilder(constructed) {
  return { array: constructed === undefined ? [] : constructed, isPrivate: constructed === undefined, count: 0 };
}

function addElement(builder, value) {
  const array = builder.array;
  if (builder.isPrivate) $init(array, array.length, value);
  else createDataPropertyOrThrow(array, builder.count++, value);
}

function addHoles(builder, count) {
  const array = builder.array;
  if (!builder.isPrivate) {
    builder.count += count;
    return;
  }
  const length = array.length + count;
  if ($isKnown(length)) requireArrayLength(length); // see the standing assumptions
  $defineData(array, 'length', length < MaxArrayLength ? length : MaxArrayLength, Writable);
}

// Adds the elements of o from start up to end, with their holes.
function addRange(builder, o, start, end, exact) {
  if (exact && builder.isPrivate && $isKnown(start)) {
    const array = builder.array;
    for (let i = start; i < end; i++) {
      if (i in o) {
        const value = o[i];
        $init(array, array.length, value);
      } else {
        addHoles(builder, 1);
      }
    }
    return;
  }
  for (let i = start; i < end; i++) {
    if (hasElement(o, i, exact || !builder.isPrivate)) addElement(builder, presentElement(o, i, exact));
    else addHoles(builder, 1);
  }
}

function finishArray(builder) {
  if (!builder.isPrivate) builder.array.length = builder.count;
  return builder.array;
}

// 23.1.2.1
function arrayFrom(constructor, items, mapper, receiver) {
  if (mapper !== undefined) requireCallable(mapper);
  const constructs = constructor !== ArrayConstructor && $isConstructor(constructor);
  const method = getMethod(requireObjectCoercible(items), SymbolIterator);
  if (method !== undefined) {
    const builder = arrayBuilder(constructs ? new constructor() : undefined);
    addIterated(builder, getIteratorFromMethod(items, method), mapper, receiver);
    return finishArray(builder);
  }
  const o = toObject(items);
  const length = lengthOfArrayLike(o);
  if (!constructs && length > MaxArrayLength) throw rangeError('the array length is invalid');
  const builder = arrayBuilder(constructs ? new constructor(length) : undefined);
  for (let i = 0; i < length; i++) addElement(builder, mapper === undefined ? o[i] : $call(mapper, receiver, o[i], i));
  return finishArray(builder);
}

function addIterated(builder, record, mapper, receiver) {
  for (let i = 0; ; i++) {
    const value = iteratorStepValue(record);
    if (value === IterationDone) return;
    try {
      addElement(builder, mapper === undefined ? value : $call(mapper, receiver, value, i));
    } catch (error) {
      iteratorCloseQuietly(record);
      $rethrow(error, $origin(error));
    }
  }
}

// 23.1.3.2
function arrayConcat(o, items) {
  const builder = arrayBuilder(speciesArray(o, 0));
  concatItem(builder, o);
  for (let i = 0; i < items.length; i++) concatItem(builder, elementAt(items, i));
  return finishArray(builder);
}

function concatItem(builder, item) {
  if (!$isObject(item)) return addElement(builder, item);
  const spreadable = item[SymbolIsConcatSpreadable];
  if (spreadable === undefined ? !isArray(item) : !spreadable) return addElement(builder, item);
  const length = lengthOfArrayLike(item);
  const exact = $isKnown(length);
  if (!$isArray(item)) requireSafeLength((builder.isPrivate ? builder.array.length : builder.count) + length);
  return addRange(builder, item, 0, length, exact);
}

function requireSafeLength(length) {
  if (length > MaxSafeInteger) throw typeError('the length would pass 2**53 - 1');
}

// 23.1.3.8
function arrayFilter(o, predicate, receiver) {
  const length = lengthOfArrayLike(o);
  const exact = $isKnown(length);
  requireCallable(predicate);
  const builder = arrayBuilder(speciesArray(o, 0));
  for (let i = 0; i < length; i++) {
    if (!(i in o)) continue;
    const value = presentElement(o, i, exact);
    if ($call(predicate, receiver, value, i, o)) addElement(builder, value);
  }
  return builder.array;
}

// 23.1.3.13.1
function flattenInto(builder, source, length, depth, mapper, receiver) {
  const exact = $isKnown(length);
  for (let i = 0; i < length; i++) {
    if (!(i in source)) continue;
    let value = presentElement(source, i, exact);
    if (mapper !== undefined) value = $call(mapper, receiver, value, i, source);
    if (depth > 0 && isArray(value)) flattenInto(builder, value, lengthOfArrayLike(value), depth - 1, undefined, undefined);
    else addElement(builder, value);
  }
}

// 23.1.3.21
function arrayMap(o, mapper, receiver) {
  if ($awaited() === 2 && $isArray(o) && ($isWeak(JobQueue) || !$isKnown(o.length)) && !speciesMayRunCode(o)) return mapToAwaited(o, requireCallable(mapper), receiver);
  return mapElements(o, mapper, receiver);
}

// The caller subscribes to each result, unless a later call throws.
function mapToAwaited(o, mapper, receiver) {
  let made;
  try {
    return mapElements(o, (value, index) => {
      const result = adopted($call(mapper, receiver, value, index, o));
      made = $oneOf(made, result);
      return result;
    }, undefined);
  } catch (error) {
    if (isPromise(made)) doubtHandler(made);
    return $rethrow(error, $origin(error));
  }
}

function mapElements(o, mapper, receiver) {
  const length = lengthOfArrayLike(o);
  const exact = $isKnown(length);
  requireCallable(mapper);
  const builder = arrayBuilder(speciesArray(o, length));
  for (let i = 0; i < length; i++) {
    if (stillHasElement(o, i, exact)) addElement(builder, $call(mapper, receiver, presentElement(o, i, exact), i, o));
    else addHoles(builder, 1);
  }
  return builder.array;
}

// 23.1.3.28
function arraySlice(o, start, end) {
  const length = lengthOfArrayLike(o);
  const exact = $isKnown(length) || $isObject(start) || $isObject(end) || speciesMayRunCode(o);
  const from = start === undefined ? 0 : toRelativeIndex(start, length);
  const to = toRelativeEnd(end, length);
  const count = to - from;
  const builder = arrayBuilder(speciesArray(o, count > 0 ? count : 0));
  addRange(builder, o, from, to, exact);
  return finishArray(builder);
}

// 23.1.3.33
function arrayToReversed(o) {
  const length = lengthOfArrayLike(o);
  const exact = $isKnown(length);
  requireArrayLength(length);
  const result = [];
  for (let i = length - 1; i >= 0; i--) append(result, elementBelowLength(o, i, exact));
  return result;
}

function appendRange(list, o, start, end, exact) {
  for (let i = start; i < end; i++) append(list, elementBelowLength(o, i, exact));
  return list;
}

// 23.1.3.35
function arrayToSpliced(o, list) {
  const length = lengthOfArrayLike(o);
  const exact = $isKnown(length) || spliceMayRunCode(list);
  const start = toRelativeIndex(argumentAt(list, 0), length);
  const skipped = spliceCount(list, length - start);
  const items = listFrom(list, 2);
  if (!$isArray(o)) requireSafeLength(length - skipped + items.length);
  requireArrayLength(length - skipped + ($isKnown(length) ? items.length : 0));
  return appendRange(appendAll(appendRange([], o, 0, start, exact), items), o, start + skipped, length, exact);
}

// 23.1.3.39
function arrayWith(o, position, value) {
  const length = lengthOfArrayLike(o);
  const exact = $isKnown(length);
  const relative = toIntegerOrInfinity(position);
  const index = relative < 0 ? length + relative : relative;
  if (index < 0 || index >= length) throw rangeError('the index is out of range');
  requireArrayLength(length);
  const result = [];
  for (let i = 0; i < length; i++) append(result, i === index ? value : survivingElement(o, i, exact));
  return result;
}
