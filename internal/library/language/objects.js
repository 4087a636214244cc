// Object literals, object patterns, templates and for-in.

// uses core/base.js: Accessor, Enumerable
// uses core/conversions.js: toLookupKey, toObject
// uses core/define.js: append, elementAt, listIncludes
// uses core/methods.js: getOwnProperty, getPrototypeOf, ownKeys
// uses core/objects.js: copiesAtOnce, enumerableOwnKeys, hasEnumerableOwnProperty, hasOwnProperty, keysToVisit
// uses core/objects.js: setIntegrityLevel
// uses builtins/object.js: ownPropertyValue

// 13.2.5.5, for __proto__: value.
function setLiteralPrototype(object, prototype) {
  if (prototype === null || $isObject(prototype)) $setPrototype(object, prototype);
}

// 15.4.5, for a getter or a setter. It keeps the other half of an accessor.
function defineAccessorMember(target, primitive, fn, isGetter, flags) {
  const key = toLookupKey(primitive);
  let getter;
  let setter;
  if ($ownFlags(target, key) & Accessor) {
    getter = $ownGetter(target, key);
    setter = $ownSetter(target, key);
  }
  $defineAccessor(target, key, isGetter ? fn : getter, isGetter ? setter : fn, flags);
}

// 7.3.26. excluded is undefined, or an object whose own keys are left out.
function copyDataProperties(target, source, excluded) {
  if (source === undefined || source === null) return;
  if (excluded === undefined && $isObject(source) && !$isExotic(source) && copiesAtOnce(target, source, false)) return;
  const from = toObject(source);
  const keys = keysToVisit(from);
  for (let i = 0; i < keys.length; i++) {
    const key = elementAt(keys, i);
    if (key === undefined || excluded !== undefined && $hasOwn(excluded, key)) continue;
    if ($isExotic(from)) {
      if (hasEnumerableOwnProperty(from, key)) $init(target, key, ownPropertyValue(from, key));
    } else if ($hasOwn(from, key)) {
      const flags = $ownFlags(from, key);
      if (flags & Enumerable) $init(target, key, ownPropertyValue(from, key));
    }
  }
}

// 14.3.3.2
function restOfObject(source, takenKeys) {
  const rest = {};
  if ($isObject(source) && !$isExotic(source) && $unlisted(source) === undefined && $copyListed(rest, source, true)) {
    for (let i = 0; i < takenKeys.length; i++) $remove(rest, takenKeys[i]);
    return rest;
  }
  const excluded = {};
  for (let i = 0; i < takenKeys.length; i++) $init(excluded, takenKeys[i], true);
  copyDataProperties(rest, source, excluded);
  return rest;
}

// 13.2.8.4
function createTemplateObject(cooked, raw) {
  setIntegrityLevel(raw, true);
  $defineData(cooked, 'raw', raw, 0);
  setIntegrityLevel(cooked, true);
  return cooked;
}

// 14.7.5.9, in V8's way: the keys are collected first, and each is checked before its turn.
// The loop skips an element that is undefined.
function forInKeys(object) {
  const keys = forInOwnKeys(object);
  let link = object;
  while (!$isUnknown(link)) {
    link = getPrototypeOf(link);
    if (link === null) break;
    const inherited = forInOwnKeys(link);
    for (let i = 0; i < inherited.length; i++) {
      const key = inherited[i];
      if (key !== undefined && !isShadowedKey(object, link, key, keys)) append(keys, key);
    }
  }
  return keys;
}

// A proxy is not asked yet which of its keys are enumerable.
function forInOwnKeys(object) {
  if (!$isExotic(object)) {
    const actual = $enumerableKeys(object);
    return $isKnown(actual.length) ? actual : possibleEnumerableKeys(object);
  }
  if ($isUnknown(object) || !$hasSlot(object, 'proxyTarget')) return enumerableOwnKeys(object);
  const keys = ownKeys(object);
  const names = [];
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    if (typeof key === 'string') append(names, key);
  }
  return names;
}

// Each key that is in doubt keeps its own place, so that it does not blur those after it.
function possibleEnumerableKeys(object) {
  const keys = $possibleKeys(object);
  if (!$isKnown(keys.length)) return $enumerableKeys(object);
  const places = [];
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    append(places, typeof key === 'string' && $ownFlags(object, key) & Enumerable ? key : undefined);
  }
  return places;
}

function isShadowedKey(object, holder, key, collected) {
  for (let link = object; link !== holder && link !== null; link = getPrototypeOf(link)) {
    if ($isUnknown(link) || $hasSlot(link, 'proxyTarget')) return listIncludes(collected, key);
    if (hasOwnProperty(link, key)) return true;
  }
  return false;
}

// Whether the operator in runs no code on the object.
function hasOrdinaryChain(object) {
  for (let link = object; link !== null; link = $getPrototype(link)) {
    if ($isExotic(link)) return false;
  }
  return true;
}

function forInVisits(object, key) {
  for (let link = object; link !== null; link = getPrototypeOf(link)) {
    if (!$isExotic(link)) {
      if ($hasOwn(link, key)) return true;
    } else if ($isUnknown(link)) {
      return $anyBoolean();
    } else {
      const descriptor = getOwnProperty(link, key);
      if (descriptor !== undefined) return descriptor.enumerable;
    }
  }
  return false;
}
