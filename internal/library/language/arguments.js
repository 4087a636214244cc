// ECMA-262 10.4.4 Arguments objects. They are ordinary here. Where a function's
// parameters are tied to the object, they live in its elements, and move to the
// record in its slot 'looseParameters' when the tie is cut.

// uses core/base.js: Accessor, Hidden, Present, SymbolIterator, Writable
// uses core/descriptors.js: isAccessorDescriptor
// uses core/restricted.js: ThrowTypeError
// uses builtins/array.js: ArrayValues
// uses builtins/function.js: FunctionApply

// callee is undefined if reading it is to throw.
function createArguments(list, callee) {
  const object = {};
  $setSlot(object, 'argumentsData', true);
  for (let i = 0; i < list.length; i++) $init(object, i, list[i]);
  $defineData(object, 'length', list.length, Hidden);
  if (callee === undefined) $defineAccessor(object, 'callee', ThrowTypeError, ThrowTypeError, 0);
  else $defineData(object, 'callee', callee, Hidden);
  $defineData(object, SymbolIterator, ArrayValues, Hidden);
  return object;
}

// arguments[key], in a function that has not made the object, where key is no index in the list.
function argumentsProperty(list, key, callee) {
  return typeof key === 'number' ? ObjectPrototype[key] : createArguments(list, callee)[key];
}

// What f.apply(x, arguments) passes. The original apply cannot tell the list from the object.
function argumentsForApply(list, apply, callee) {
  return apply === FunctionApply ? list : createArguments(list, callee);
}

function mapArguments(object, parameterCount) {
  const loose = {};
  for (let i = 0; i < parameterCount; i++) {
    if (i >= object.length) $init(loose, i, undefined);
  }
  $setSlot(object, 'looseParameters', loose);
  return object;
}

// The object whose element index is the parameter.
function parameterHolder(object, index) {
  const loose = $getSlot(object, 'looseParameters');
  return $hasOwn(loose, index) ? loose : object;
}

// Freezing the object cuts every tie, which shows only when a parameter is assigned.
function writeParameter(object, index, value) {
  const loose = $getSlot(object, 'looseParameters');
  if (!$hasOwn(loose, index) && ($ownFlags(object, index) & Writable)) object[index] = value;
  else $init(loose, index, value);
}

// 10.4.4.5, before the property is removed.
function unmapArgument(object, key) {
  const loose = $getSlot(object, 'looseParameters');
  if (!$hasOwn(loose, key) && ($ownFlags(object, key) & (Present | Accessor)) === Present) {
    $init(loose, key, $ownValue(object, key));
  }
}

// 10.4.4.2, before the property is changed.
function redefineArgument(object, key, descriptor) {
  if (isAccessorDescriptor(descriptor)) {
    unmapArgument(object, key);
  } else if (descriptor.writable === false) {
    if (descriptor.hasValue && ($ownFlags(object, key) & Writable)) object[key] = descriptor.value;
    unmapArgument(object, key);
  }
}
