// The internal methods of any object (ECMA-262 6.1.7.2), and the engines' way
// into exotic ones. A key is a string, a symbol, or a number that stands for its string.
//
// An exotic object's slot 'hooks' is a record with getPrototypeOf(o),
// setPrototypeOf(o, prototype), isExtensible(o), preventExtensions(o),
// getOwnProperty(o, key), defineOwnProperty(o, key, descriptor), has(o, key),
// get(o, key, receiver), set(o, key, value, receiver), deleteProperty(o, key) and
// ownKeys(o); and, if it is callable, call(o, receiver, list) and
// construct(o, newTarget, list).

// uses core/conversions.js: toLookupKey
// uses core/errors.js: typeError
// uses core/ordinary.js: arrayDefineOwnProperty, ordinaryDefineOwnProperty, ordinaryDelete, ordinaryGet
// uses core/ordinary.js: ordinaryGetOwnProperty, ordinaryOwnKeys, ordinarySet, ordinarySetPrototypeOf
// uses core/unknown.js: UnknownHooks
// uses builtins/typedarray.js: getTypedElement, setTypedElement, viewOf

function hooksOf(exotic) {
  return $isUnknown(exotic) ? UnknownHooks : $getSlot(exotic, 'hooks');
}

function getPrototypeOf(object) {
  return $isExotic(object) ? hooksOf(object).getPrototypeOf(object) : $getPrototype(object);
}

function setPrototypeOf(object, prototype) {
  if ($isExotic(object)) return hooksOf(object).setPrototypeOf(object, prototype);
  return ordinarySetPrototypeOf(object, prototype, object);
}

function isExtensible(object) {
  return $isExotic(object) ? hooksOf(object).isExtensible(object) : $isExtensible(object);
}

function preventExtensions(object) {
  if ($isExotic(object)) return hooksOf(object).preventExtensions(object);
  $preventExtensions(object);
  return true;
}

function getOwnProperty(object, key) {
  return $isExotic(object) ? hooksOf(object).getOwnProperty(object, key) : ordinaryGetOwnProperty(object, key);
}

function defineOwnProperty(object, key, descriptor) {
  if ($isExotic(object)) return hooksOf(object).defineOwnProperty(object, key, descriptor);
  if ($isArray(object)) return arrayDefineOwnProperty(object, key, descriptor);
  return ordinaryDefineOwnProperty(object, key, descriptor);
}

function getWithReceiver(object, key, receiver) {
  return ordinaryGet(object, key, receiver);
}

function setWithReceiver(object, key, value, receiver) {
  return ordinarySet(object, key, value, receiver);
}

function deleteProperty(object, key) {
  return $isExotic(object) ? hooksOf(object).deleteProperty(object, key) : ordinaryDelete(object, key);
}

// A fresh array.
function ownKeys(object) {
  return $isExotic(object) ? hooksOf(object).ownKeys(object) : ordinaryOwnKeys(object);
}

function exoticGet(exotic, key, receiver) {
  if (typeof key === 'number' && $hasSlot(exotic, 'typedArrayView')) return getTypedElement(viewOf(exotic), key);
  return hooksOf(exotic).get(exotic, toLookupKey(key), receiver);
}

function exoticSet(exotic, key, value, receiver, strict) {
  if (typeof key === 'number' && $hasSlot(receiver, 'typedArrayView')) {
    setTypedElement(viewOf(receiver), key, value);
  } else if (!hooksOf(exotic).set(exotic, toLookupKey(key), value, receiver) && strict) {
    throw typeError('the property cannot be assigned');
  }
}

function exoticHas(exotic, key) {
  return hooksOf(exotic).has(exotic, toLookupKey(key));
}

function exoticCall(exotic, receiver, list) {
  return hooksOf(exotic).call(exotic, receiver, list);
}

function exoticConstruct(exotic, newTarget, list) {
  return hooksOf(exotic).construct(exotic, newTarget, list);
}

// Calls any one of a group of merged functions. The abstract interpreter supplies the body, and nothing else calls it.
function callMembers() {
  $unreachable();
}
