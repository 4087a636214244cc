// The array methods that only read (ECMA-262 23.1.3).

// uses core/base.js: MaxArrayLength
// uses core/conversions.js: sameValueZero, toIntegerOrInfinity, toRelativeIndex
// uses core/elements.js: hasElement, presentElement, stillHasElement, survivingElement
// uses core/errors.js: requireCallable, typeError
// uses core/objects.js: lengthOfArrayLike

// 23.1.3.9 and 23.1.3.10
function arrayFind(o, predicate, receiver, wantsIndex) {
  const length = lengthOfArrayLike(o);
  const exact = $isKnown(length);
  requireCallable(predicate);
  for (let i = 0; i < length; i++) {
    const value = survivingElement(o, i, exact);
    if ($call(predicate, receiver, value, i, o)) return wantsIndex ? i : value;
  }
  return wantsIndex ? -1 : undefined;
}

// 23.1.3.11 and 23.1.3.12
function arrayFindLast(o, predicate, receiver, wantsIndex) {
  const length = lengthOfArrayLike(o);
  const exact = $isKnown(length);
  requireCallable(predicate);
  for (let i = length - 1; i >= 0; i--) {
    const value = survivingElement(o, i, exact);
    if ($call(predicate, receiver, value, i, o)) return wantsIndex ? i : value;
  }
  return wantsIndex ? -1 : undefined;
}

// 23.1.3.16
function arrayIncludes(o, value, from) {
  const length = lengthOfArrayLike(o);
  const exact = $isKnown(length);
  if (length === 0) return false;
  for (let i = from === undefined ? 0 : toRelativeIndex(from, length); i < length; i++) {
    if (sameValueZero(survivingElement(o, i, exact), value)) return true;
  }
  return false;
}

// 23.1.3.17
function arrayIndexOf(o, value, from) {
  const length = lengthOfArrayLike(o);
  const exact = $isKnown(length);
  if (length === 0) return -1;
  for (let i = from === undefined ? 0 : toRelativeIndex(from, length); i < length; i++) {
    if (i in o && presentElement(o, i, exact) === value) return i;
  }
  return -1;
}

// 23.1.3.20
function arrayLastIndexOf(o, value, from) {
  const length = lengthOfArrayLike(o);
  const exact = $isKnown(length);
  if (length === 0) return -1;
  const relative = toIntegerOrInfinity(from);
  let start = length + relative;
  if (relative >= 0) start = relative < length ? relative : length - 1;
  for (let i = start; i >= 0; i--) {
    if (i in o && presentElement(o, i, exact) === value) return i;
  }
  return -1;
}

// 23.1.3.24
function arrayReduce(o, reducer, hasInitial, initial) {
  const length = lengthOfArrayLike(o);
  const exact = $isKnown(length);
  requireCallable(reducer);
  let result = initial;
  let i = 0;
  if (!hasInitial) {
    while (i < length && !hasElement(o, i, exact)) i++;
    if (i >= length) throw typeError('an empty array is reduced without an initial value');
    result = presentElement(o, i++, exact);
  }
  for (; i < length; i++) {
    if (stillHasElement(o, i, exact)) result = reducer(result, presentElement(o, i, exact), i, o);
  }
  return result;
}

// 23.1.3.25
function arrayReduceRight(o, reducer, hasInitial, initial) {
  const length = lengthOfArrayLike(o);
  const exact = $isKnown(length);
  requireCallable(reducer);
  let result = initial;
  let i = length - 1;
  if (!hasInitial) {
    while (i >= 0 && !hasElement(o, i, exact)) i--;
    if (i < 0) throw typeError('an empty array is reduced without an initial value');
    result = presentElement(o, i--, exact);
  }
  for (; i >= 0; i--) {
    if (stillHasElement(o, i, exact)) result = reducer(result, presentElement(o, i, exact), i, o);
  }
  return result;
}

// The arrays that are being joined. V8 gives '' for one that contains itself.
const ArrayJoins = { innermost: undefined };

// 23.1.3.18, and 23.1.3.32 if there is a function to format each element.
function arrayJoin(o, length, separator, format) {
  if (length > MaxArrayLength) throw typeError('the array length is invalid');
  // Where all joins would share one list, any array that others can see may be in it.
  if ($isWeak(ArrayJoins)) return $isWeak(o) && $anyBoolean() ? '' : joinElements(o, length, separator, format);
  const outer = ArrayJoins.innermost;
  for (let join = outer; join !== undefined; join = join.outer) {
    if (join.array === o) return '';
  }
  ArrayJoins.innermost = { array: o, outer };
  try {
    return joinElements(o, length, separator, format);
  } finally {
    ArrayJoins.innermost = outer;
  }
}

function joinElements(o, length, separator, format) {
  let text = '';
  for (let i = 0; i < length; i++) {
    if (i > 0) text += separator;
    const element = o[i];
    if (element !== undefined && element !== null) text += `${format === undefined ? element : format(element)}`;
  }
  return text;
}
