// The properties 'caller' and 'arguments' of functions. V8 gives each ordinary
// non-strict function its own; here they are made up when they are asked for.

// ECMA-262 10.2.4.1 %ThrowTypeError%.
const ThrowTypeError = createThrowTypeError();

function createThrowTypeError() {
  const thrower = {
    thrower() {
      for (let link = this; typeof link === 'function' && !$isExotic(link); link = $getPrototype(link)) {
        if (isSloppyFunction(link)) return activationOf(link);
      }
      throw typeError('caller, callee and arguments cannot be used here');
    },
  }.thrower;
  $defineData(thrower, 'length', 0, 0);
  $defineData(thrower, 'name', '', 0);
  $preventExtensions(thrower);
  return thrower;
}

function isSloppyFunction(fn) {
  const id = $functionId(fn);
  return $isKnown(id) ? id >= 0 && $host('isSloppyFunction', id) : $anyBoolean();
}

// Both are null unless the function is running. Code that does not name them only
// comes across them while it goes over keys.
function activationOf(fn) {
  const id = $functionId(fn);
  if ($isKnown(id) && !$host('mentions', id, '.caller') && !$host('mentions', id, '.arguments')) return null;
  return $oneOf(null, unknownObject());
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
