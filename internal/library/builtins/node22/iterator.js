// The Iterator constructor, and the methods that every iterator inherits.

// uses core/base.js: IterationDone, IteratorPrototype, NodeMajor, SymbolIterator, SymbolToStringTag
// uses core/conversions.js: toIntegerOrInfinity
// uses core/define.js: defineConstructor, defineMethods, elementAt
// uses core/errors.js: incompatibleReceiver, rangeError, requireCallable, requireNew, requireObject, typeError
// uses core/iteration.js: createIterResult, drainIterator, forEachIterated, getIteratorFromMethod, iteratorClose
// uses core/iteration.js: iteratorCloseQuietly, iteratorStepValue
// uses core/objects.js: createDataPropertyOrThrow, createFromConstructor, getMethod, hasOwnProperty
// uses core/objects.js: ordinaryHasInstance
// uses core/unknown.js: escapeValue
// uses language/iteration.js: callIteratorNext, callIteratorReturn
// uses builtins/number.js: isNaNNumber
// uses builtins/node22/iterator-helpers.js: dropFromIterator, filterIterator, flatMapIterator, mapIterator
// uses builtins/node22/iterator-helpers.js: takeFromIterator

const IteratorConstructor = defineConstructor('Iterator', IteratorPrototype, function () {
  requireNew(new.target);
  if (new.target === IteratorConstructor) throw typeError('Iterator can only be extended');
  return createFromConstructor(new.target, IteratorPrototype);
});

defineMethods('Iterator', IteratorConstructor, {
  from(source) {
    const record = getIteratorFlattenable(typeof source === 'string' ? source : requireObject(source));
    if (ordinaryHasInstance(IteratorConstructor, record.iterator)) return record.iterator;
    const wrapper = $create(IteratorWrapperPrototype);
    $setSlot(wrapper, 'wrappedIterator', record);
    $setSlot(wrapper, 'useEscaped', (escaped) => useEscapedIterator(IteratorWrapperMethods, escaped));
    return wrapper;
  },
});

defineMethods('Iterator.prototype', IteratorPrototype, {
  get constructor() {
    return IteratorConstructor;
  },
  set constructor(value) {
    shadowIteratorProperty(this, 'constructor', value);
  },
  reduce(reducer) {
    const record = iteratorWithCallback(this, reducer);
    const isSeeded = arguments.length > 1;
    let total = isSeeded ? elementAt(arguments, 1) : iteratorStepValue(record);
    if (total === IterationDone) throw typeError('an empty iterator is reduced without an initial value');
    let index = isSeeded ? 0 : 1;
    forEachIterated(record, (value) => { total = reducer(total, value, index++); });
    return total;
  },
  toArray() {
    return drainIterator(getIteratorDirect(requireObject(this)), []);
  },
  forEach(visit) {
    let index = 0;
    forEachIterated(iteratorWithCallback(this, visit), (value) => visit(value, index++));
  },
  some(test) {
    let index = 0;
    return findIterated(iteratorWithCallback(this, test), (value) => test(value, index++)) !== IterationDone;
  },
  every(test) {
    let index = 0;
    return findIterated(iteratorWithCallback(this, test), (value) => !test(value, index++)) === IterationDone;
  },
  find(test) {
    let index = 0;
    const found = findIterated(iteratorWithCallback(this, test), (value) => test(value, index++));
    return found === IterationDone ? undefined : found;
  },
  map(mapper) {
    return mapIterator(iteratorWithCallback(this, mapper), mapper);
  },
  filter(test) {
    return filterIterator(iteratorWithCallback(this, test), test);
  },
  take(limit) {
    const count = iteratorLimit(this, limit);
    return takeFromIterator(getIteratorDirect(this), count);
  },
  drop(limit) {
    const count = iteratorLimit(this, limit);
    return dropFromIterator(getIteratorDirect(this), count);
  },
  flatMap(mapper) {
    return flatMapIterator(iteratorWithCallback(this, mapper), mapper);
  },
  get [SymbolToStringTag]() {
    return 'Iterator';
  },
  set [SymbolToStringTag](value) {
    shadowIteratorProperty(this, SymbolToStringTag, value);
  },
});

const IteratorWrapperPrototype = defineMethods('%WrapForValidIteratorPrototype%', $create(IteratorPrototype), {
  next() {
    if (!$hasSlot(this, 'wrappedIterator')) return incompatibleReceiver(this, []);
    return callIteratorNext($getSlot(this, 'wrappedIterator'));
  },
  return() {
    if (!$hasSlot(this, 'wrappedIterator')) return incompatibleReceiver(this, []);
    const result = callIteratorReturn($getSlot(this, 'wrappedIterator'));
    return result === IterationDone ? createIterResult(undefined, true) : result;
  },
});
const IteratorWrapperMethods = { next: IteratorWrapperPrototype.next, return: IteratorWrapperPrototype.return };

function useEscapedIterator(methods, iterator) {
  escapeValue($call($oneOf(methods.next, methods.return), iterator));
}

// SetterThatIgnoresPrototypeProperties
function shadowIteratorProperty(receiver, key, value) {
  if (requireObject(receiver) === IteratorPrototype) throw typeError('the property cannot be assigned');
  if (hasOwnProperty(receiver, key)) receiver[key] = value;
  else createDataPropertyOrThrow(receiver, key, value);
}

// GetIteratorDirect
function getIteratorDirect(iterator) {
  return { iterator, next: iterator.next, done: false };
}

// GetIteratorFlattenable, after its test for primitives.
function getIteratorFlattenable(source) {
  const method = getMethod(source, SymbolIterator);
  return method === undefined ? getIteratorDirect(requireObject(source)) : getIteratorFromMethod(source, method);
}

function iteratorWithCallback(iterator, callback) {
  requireObject(iterator);
  checkIteratorArgument(iterator, () => requireCallable(callback));
  return getIteratorDirect(iterator);
}

function iteratorLimit(iterator, limit) {
  requireObject(iterator);
  return checkIteratorArgument(iterator, () => {
    const number = +limit;
    const count = isNaNNumber(number) ? -1 : toIntegerOrInfinity(number);
    if (count < 0) throw rangeError('the limit is negative or not a number');
    return count;
  });
}

// From Node 24 on, a method that refuses its argument closes the iterator.
function checkIteratorArgument(iterator, check) {
  return NodeMajor >= 24 ? closeOnThrow({ iterator }, check) : check();
}

function closeOnThrow(record, step) {
  try {
    return step();
  } catch (error) {
    iteratorCloseQuietly(record);
    return $rethrow(error, $origin(error));
  }
}

// The first value that passes the test, after which the iterator is closed; or IterationDone.
function findIterated(record, test) {
  for (;;) {
    const value = iteratorStepValue(record);
    if (value === IterationDone) return value;
    if (closeOnThrow(record, () => test(value))) {
      iteratorClose(record);
      return value;
    }
  }
}
