// Array.fromAsync.

// uses core/base.js: IterationDone, SymbolAsyncIterator, SymbolIterator
// uses core/conversions.js: requireObjectCoercible, toObject
// uses core/define.js: defineMethods
// uses core/errors.js: requireCallable
// uses core/iteration.js: getIteratorFromMethod
// uses core/objects.js: getMethod, lengthOfArrayLike
// uses language/iteration.js: callIteratorNext, callIteratorReturn, createAsyncFromSyncIterator, requireIteratorResult
// uses builtins/array-copy.js: addElement, arrayBuilder, finishArray, requireArrayLength
// uses builtins/array.js: ArrayConstructor
// uses builtins/node22/iterator.js: getIteratorDirect

defineMethods('Array', ArrayConstructor, {
  fromAsync(items, mapper = undefined, receiver = undefined) {
    return arrayFromAsync(this, items, mapper, receiver);
  },
});

function arrayFromAsync(constructor, items, mapper, receiver) {
  const constructs = constructor !== ArrayConstructor && $isConstructor(constructor);
  const collect = async () => {
    if (mapper !== undefined) requireCallable(mapper);
    const asyncMethod = getMethod(requireObjectCoercible(items), SymbolAsyncIterator);
    const method = asyncMethod ?? getMethod(items, SymbolIterator);
    if (method === undefined) {
      const o = toObject(items);
      const length = lengthOfArrayLike(o);
      if (!constructs) requireArrayLength(length);
      const builder = arrayBuilder(constructs ? new constructor(length) : undefined);
      for (let i = 0; i < length; i++) {
        const value = await o[i];
        addElement(builder, mapper === undefined ? value : await $call(mapper, receiver, value, i));
      }
      return finishArray(builder);
    }
    const builder = arrayBuilder(constructs ? new constructor() : undefined);
    let record = getIteratorFromMethod(items, method);
    if (asyncMethod === undefined) record = getIteratorDirect(createAsyncFromSyncIterator(record));
    for (let i = 0; ; i++) {
      // Unlike the specification, V8 closes the iterator when that fails itself too.
      try {
        const result = await callIteratorNext(record);
        requireIteratorResult(result);
        if (result.done) break;
        const value = result.value;
        addElement(builder, mapper === undefined ? value : await $call(mapper, receiver, value, i));
      } catch (error) {
        try {
          const closing = callIteratorReturn(record);
          if (closing !== IterationDone) await closing;
        } catch {
          // The first exception wins.
        }
        $rethrow(error, $origin(error));
      }
    }
    return finishArray(builder);
  };
  return collect();
}
