// ECMA-262 7.3 Operations on Objects.

// uses core/base.js: Accessor, Configurable, Enumerable, MaxArrayLength, NodeMajor, Plain, SymbolSpecies, Writable
// uses core/conversions.js: toLength
// uses core/define.js: append, elementAt
// uses core/descriptors.js: dataDescriptor, emptyDescriptor
// uses core/elements.js: elementBelowLength
// uses core/errors.js: rangeError, typeError
// uses core/exotic.js: backingOf
// uses core/methods.js: defineOwnProperty, deleteProperty, getOwnProperty, getPrototypeOf, isExtensible, ownKeys
// uses core/methods.js: preventExtensions
// uses core/restricted.js: isActivationKey
// uses core/unknown.js: unknownKeys

// 7.3.5
function createDataProperty(object, key, value) {
  if ($isExotic(object) || !$isExtensible(object) || !takesAnyNewValue(object, key)) {
    return defineOwnProperty(object, key, dataDescriptor(value, Plain));
  }
  $init(object, key, value);
  return true;
}

function takesAnyNewValue(object, key) {
  if ($isArray(object) && !($ownFlags(object, 'length') & Writable)) return false;
  const flags = $ownFlags(object, key);
  return flags === 0 ? !isActivationKey(object, key) : (flags & Configurable) !== 0;
}

// 7.3.7
function createDataPropertyOrThrow(object, key, value) {
  if (!createDataProperty(object, key, value)) throw typeError('the property cannot be defined');
}

// 7.3.9
function definePropertyOrThrow(object, key, descriptor) {
  if (!defineOwnProperty(object, key, descriptor)) throw typeError('the property cannot be defined');
}

// 7.3.10
function deletePropertyOrThrow(object, key) {
  if (!deleteProperty(object, key)) throw typeError('the property cannot be deleted');
}

// 7.3.11
function getMethod(value, key) {
  const method = value[key];
  if (typeof method === 'function') return method;
  if (method === undefined || method === null) return undefined;
  throw typeError('the method is not a function');
}

// 7.3.13
function hasOwnProperty(object, key) {
  if ($isExotic(object)) return getOwnProperty(object, key) !== undefined;
  return $hasOwn(object, key) || isActivationKey(object, key);
}

function hasEnumerableOwnProperty(object, key) {
  if (!$isExotic(object)) return ($ownFlags(object, key) & Enumerable) !== 0;
  const descriptor = getOwnProperty(object, key);
  return descriptor !== undefined && descriptor.enumerable;
}

// The own keys, for a loop that skips undefined. A key that is in doubt keeps its own
// place as "perhaps undefined", so that it does not blur those after it.
function keysToVisit(object) {
  const actual = ownKeys(object);
  if ($isKnown(actual.length) || $isExotic(object)) return actual;
  const keys = $possibleKeys(object);
  const places = [];
  for (let i = 0; i < keys.length; i++) {
    const key = elementAt(keys, i);
    append(places, $hasOwn(object, key) ? key : undefined);
  }
  return places;
}

// Copies the enumerable properties of a source whose keys are in doubt, and reports whether it has.
// If not, a loop over the keys is still needed. assigns tells Object.assign from the spread syntax.
function copiesAtOnce(target, source, assigns) {
  const unlisted = $unlisted(source);
  if (unlisted !== undefined) {
    // Any of them may have been copied when one of the others fails.
    if (!$copyListed(target, source, false)) return false;
    while ($anyBoolean()) {
      if (assigns) target[unlisted[0]] = unlisted[1];
      else $init(target, unlisted[0], unlisted[1]);
    }
  }
  return $copyListed(target, source, true);
}

// 7.3.16. It seals the object, or freezes it.
function setIntegrityLevel(object, frozen) {
  if (!preventExtensions(object)) return false;
  // Before Node 24, V8 seals a typed array although its elements stay configurable.
  if (NodeMajor < 24 && !frozen && $hasSlot(object, 'typedArrayName')) return setIntegrityLevel(backingOf(object), false);
  const keys = $isExotic(object) ? ownKeys(object) : $possibleKeys(object);
  if ($isArray(object)) $setSlot(object, 'hasFixedElements', true);
  for (let i = 0; i < keys.length; i++) {
    if ($isExotic(object)) fixExoticProperty(object, elementAt(keys, i), frozen);
    else fixOrdinaryProperty(object, elementAt(keys, i), frozen ? Enumerable : Enumerable | Writable);
  }
  return true;
}

function fixOrdinaryProperty(object, key, kept) {
  const flags = $ownFlags(object, key);
  if (flags & Accessor) $defineAccessor(object, key, $ownGetter(object, key), $ownSetter(object, key), flags & Enumerable);
  else if (flags !== 0) $defineData(object, key, $ownValue(object, key), flags & kept);
}

function fixExoticProperty(object, key, frozen) {
  const descriptor = emptyDescriptor();
  descriptor.configurable = false;
  if (frozen) {
    const current = getOwnProperty(object, key);
    if (current === undefined) return;
    if (current.hasValue) descriptor.writable = false;
  }
  definePropertyOrThrow(object, key, descriptor);
}

// 7.3.17
function testIntegrityLevel(object, frozen) {
  if (isExtensible(object)) return false;
  if (!frozen && $hasSlot(object, 'typedArrayName')) return testIntegrityLevel(backingOf(object), false);
  const keys = ownKeys(object);
  for (let i = 0; i < keys.length; i++) {
    const current = getOwnProperty(object, elementAt(keys, i));
    if (current !== undefined && (current.configurable || (frozen && current.writable))) return false;
  }
  return true;
}

// 7.3.19
function lengthOfArrayLike(object) {
  return $isArray(object) ? object.length : toLength(object.length);
}

// 7.3.20
function createListFromArrayLike(object) {
  if (!$isObject(object)) throw typeError('the list of arguments is not an object');
  const length = lengthOfArrayLike(object);
  const exact = $isKnown(length);
  if (length > MaxArrayLength) throw rangeError('the list is too long');
  const list = [];
  for (let i = 0; i < length; i++) append(list, elementBelowLength(object, i, exact));
  return list;
}

// 7.3.22
function ordinaryHasInstance(constructor, value) {
  if (typeof constructor !== 'function') return false;
  if ($hasSlot(constructor, 'boundTarget')) return value instanceof $getSlot(constructor, 'boundTarget');
  if (!$isObject(value)) return false;
  const prototype = constructor.prototype;
  if (!$isObject(prototype)) throw typeError('the prototype of the right side of instanceof is not an object');
  return inheritsFrom(value, prototype);
}

function inheritsFrom(object, prototype) {
  let link = object;
  for (;;) {
    if ($isUnknown(link)) return $anyBoolean();
    link = getPrototypeOf(link);
    if (link === null) return false;
    if (link === prototype) return true;
  }
}

// 7.3.23
function speciesConstructor(object, fallback) {
  const constructor = object.constructor;
  if (constructor === undefined) return fallback;
  if (!$isObject(constructor)) throw typeError('the constructor property is not an object');
  const species = constructor[SymbolSpecies];
  if (species === undefined || species === null) return fallback;
  if (!$isConstructor(species)) throw typeError('the species is not a constructor');
  return species;
}

// 7.3.24, for keys.
function enumerableOwnKeys(object) {
  if (!$isExotic(object)) return $enumerableKeys(object);
  if ($isUnknown(object)) return unknownKeys($anyString());
  const keys = ownKeys(object);
  const enumerable = [];
  for (let i = 0; i < keys.length; i++) {
    const key = elementAt(keys, i);
    if (typeof key === 'string' && hasEnumerableOwnProperty(object, key)) append(enumerable, key);
  }
  return enumerable;
}

// 10.1.14
function getPrototypeFromConstructor(newTarget, fallback) {
  const prototype = newTarget.prototype;
  if ($isObject(prototype)) return prototype;
  requireLiveFunction(newTarget);
  return fallback;
}

// All that can be seen of 7.3.25 GetFunctionRealm when there is one realm.
function requireLiveFunction(fn) {
  if ($hasSlot(fn, 'proxyTarget')) requireLiveFunction(liveProxyTarget(fn));
  else if ($hasSlot(fn, 'boundTarget')) requireLiveFunction($getSlot(fn, 'boundTarget'));
}

// 10.1.13
function createFromConstructor(newTarget, fallback) {
  return $create(getPrototypeFromConstructor(newTarget, fallback));
}

// 10.5.14. Revoking a proxy sets its target to null.
function liveProxyTarget(proxy) {
  const target = $getSlot(proxy, 'proxyTarget');
  if (target === null) throw typeError('the proxy has been revoked');
  return target;
}
