// ECMA-262 15.7 Class Definitions. A private member is a slot whose key is a symbol.

// uses core/conversions.js: toLookupKey, toPropertyKey
// uses core/errors.js: typeError
// uses core/methods.js: getWithReceiver, setWithReceiver

// 15.7.14, for a class with a heritage. It returns the class's new prototype object.
function inheritClass(constructor, parent) {
  if (parent === null) return $create(null);
  if (!$isConstructor(parent)) throw typeError('the class extends what is not a constructor');
  const prototype = parent.prototype;
  if (prototype !== null && !$isObject(prototype)) throw typeError('the prototype of the parent class is not an object');
  $setPrototype(constructor, parent);
  return $create(prototype);
}

function classMemberKey(value, isStatic) {
  const key = toPropertyKey(value);
  if (isStatic && key === 'prototype') throw typeError('a static member is named prototype');
  return key;
}

// 7.3.28 and 7.3.29
function addPrivate(object, key, value) {
  if ($hasSlot(object, key)) throw typeError('the object already has the private member');
  $setSlot(object, key, value);
}

// 13.10.1, for #name in object.
function hasPrivate(object, key) {
  if (!$isObject(object)) throw typeError('the right side of in is not an object');
  return $hasSlot(object, key);
}

// 13.3.7.3
function superBase(home) {
  const base = $getPrototype(home);
  if (base === null) throw typeError('super is null');
  return base;
}

function getSuper(home, key, receiver) {
  return getWithReceiver(superBase(home), toLookupKey(key), receiver);
}

function setSuper(home, key, value, receiver, strict) {
  if (!setWithReceiver(superBase(home), toLookupKey(key), value, receiver) && strict) {
    throw typeError('the property cannot be assigned');
  }
}
