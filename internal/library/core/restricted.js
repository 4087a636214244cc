// The properties 'caller' and 'arguments' of functions. V8 gives each ordinary
// non-strict function its own; here they are made up when they are asked for.

// uses core/define.js: append, appendAll, elementAt
// uses core/descriptors.js: dataDescriptor, isCompatiblePropertyDescriptor
// uses core/errors.js: typeError
// uses core/unknown.js: unknownObject

// ECMA-262 10.2.4.1 %ThrowTypeError%.
const ThrowTypeError = createThrowTypeError();

function createThrowTypeError() {
  const thrower = {
    thrower() {
      const fn = sloppyFunctionBehind(this);
      if (fn !== undefined && arguments.length === 0) return activationOf(fn);
      // An assignment fails, which strict code is told and other code is not.
      if (fn !== undefined && $anyBoolean()) return undefined;
      throw restrictedError();
    },
  }.thrower;
  // The abstract interpreter calls this instead if it does not know which property is read.
  $setSlot(thrower, 'byUnknownName', {
    thrower() {
      if (sloppyFunctionBehind(this) === undefined) throw restrictedError();
      return idleActivation();
    },
  }.thrower);
  $defineData(thrower, 'length', 0, 0);
  $defineData(thrower, 'name', '', 0);
  $preventExtensions(thrower);
  return thrower;
}

function restrictedError() {
  return typeError('caller, callee and arguments cannot be used here');
}

// The non-strict function that value is or inherits from, if any.
function sloppyFunctionBehind(value) {
  if ($hasSlot(value, 'argumentsData')) return undefined;
  for (let link = value; $isObject(link) && !$isExotic(link); link = $getPrototype(link)) {
    if (typeof link === 'function' && isSloppyFunction(link)) return link;
  }
  return undefined;
}

function isSloppyFunction(fn) {
  const id = $functionId(fn);
  return $isKnown(id) ? id >= 0 && $host('isSloppyFunction', id) : $anyBoolean();
}

// Both are null unless the function is running. A file that does not name them most
// likely comes across them while it goes over keys.
function activationOf(fn) {
  const id = $functionId(fn);
  if ($host('mentions?', id, `.caller .arguments 'caller' "caller" 'arguments' "arguments"`) === false) return idleActivation();
  $assume('the caller or arguments of a function is taken for an unknown object, and the real one is assumed not to be called or changed through it');
  return $oneOf(null, unknownObject());
}

function idleActivation() {
  $assume('a function is assumed not to be running when its caller or arguments is read');
  return null;
}

// ECMA-262 10.1.6.3 for one of the two, which nothing can change.
function redefineActivation(fn, descriptor) {
  const current = dataDescriptor(descriptor.hasValue ? activationOf(fn) : null, 0);
  return isCompatiblePropertyDescriptor(true, descriptor, current);
}

// Whether key, which the ordinary object does not store, is one of the two.
function isActivationKey(object, key) {
  return typeof object === 'function' && (key === 'caller' || key === 'arguments') && isSloppyFunction(object);
}

// $ownNames, with the two before 'prototype'.
function ownNamesOfFunction(fn) {
  const stored = $ownNames(fn);
  if (!isSloppyFunction(fn)) return stored;
  const names = [];
  for (let i = 0; i < stored.length; i++) {
    const name = elementAt(stored, i);
    if (name === 'prototype') appendAll(names, ['arguments', 'caller']);
    if (name !== 'arguments' && name !== 'caller') append(names, name);
  }
  return names;
}
