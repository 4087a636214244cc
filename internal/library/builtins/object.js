// ECMA-262 20.1 Object Objects, with B.2.2.

// uses core/base.js: Accessor, Plain, SymbolToStringTag
// uses core/conversions.js: isArray, requireObjectCoercible, toLookupKey, toObject
// uses core/define.js: append, defineConstructor, defineMethods, elementAt
// uses core/descriptors.js: accessorDescriptor, fromPropertyDescriptor, toPropertyDescriptor
// uses core/errors.js: requireCallable, requireObject, typeError
// uses core/iteration.js: forEachIterated, getIterator
// uses core/methods.js: getOwnProperty, getPrototypeOf, isExtensible, ownKeys, preventExtensions, setPrototypeOf
// uses core/objects.js: copiesAtOnce, createFromConstructor, definePropertyOrThrow, enumerableOwnKeys
// uses core/objects.js: hasEnumerableOwnProperty, hasOwnProperty, inheritsFrom, keysToVisit, setIntegrityLevel
// uses core/objects.js: testIntegrityLevel

// 20.1.1.1
const ObjectConstructor = defineConstructor('Object', ObjectPrototype, function (value) {
  if (new.target !== undefined && new.target !== ObjectConstructor) return createFromConstructor(new.target, ObjectPrototype);
  return value === undefined || value === null ? {} : toObject(value);
});

// 20.1.2, in V8's order.
defineMethods('Object', ObjectConstructor, {
  assign(target, source) {
    const to = toObject(target);
    for (let i = 1; i < arguments.length; i++) assignProperties(to, elementAt(arguments, i));
    return to;
  },
  getOwnPropertyDescriptor(object, key) {
    return fromPropertyDescriptor(getOwnProperty(toObject(object), toLookupKey(key)));
  },
  getOwnPropertyDescriptors(object) {
    const o = toObject(object);
    const keys = ownKeys(o);
    const descriptors = {};
    for (let i = 0; i < keys.length; i++) {
      const key = elementAt(keys, i);
      const descriptor = getOwnProperty(o, key);
      if (descriptor !== undefined) $init(descriptors, key, fromPropertyDescriptor(descriptor));
    }
    return descriptors;
  },
  getOwnPropertyNames(object) {
    return ownKeysOfType(toObject(object), false);
  },
  getOwnPropertySymbols(object) {
    const o = toObject(object);
    return $isExotic(o) ? ownKeysOfType(o, true) : $ownSymbols(o);
  },
  hasOwn(object, key) {
    return hasOwnProperty(toObject(object), toLookupKey(key));
  },
  is(a, b) {
    return $sameValue(a, b);
  },
  preventExtensions(object) {
    if ($isObject(object) && !preventExtensions(object)) throw typeError('extensions cannot be prevented');
    return object;
  },
  seal(object) {
    if ($isObject(object) && !setIntegrityLevel(object, false)) throw typeError('the object cannot be sealed');
    return object;
  },
  create(prototype, descriptors) {
    const object = $create(requirePrototype(prototype));
    return descriptors === undefined ? object : defineProperties(object, descriptors);
  },
  defineProperties(object, descriptors) {
    return defineProperties(requireObject(object), descriptors);
  },
  defineProperty(object, key, attributes) {
    definePropertyOrThrow(requireObject(object), toLookupKey(key), toPropertyDescriptor(attributes));
    return object;
  },
  freeze(object) {
    if ($isObject(object) && !setIntegrityLevel(object, true)) throw typeError('the object cannot be frozen');
    return object;
  },
  getPrototypeOf(object) {
    return getPrototypeOf(toObject(object));
  },
  setPrototypeOf(object, prototype) {
    requireObjectCoercible(object);
    const checked = requirePrototype(prototype);
    if ($isObject(object)) setPrototypeOrThrow(object, checked);
    return object;
  },
  isExtensible(object) {
    return $isObject(object) && isExtensible(object);
  },
  isFrozen(object) {
    return !$isObject(object) || testIntegrityLevel(object, true);
  },
  isSealed(object) {
    return !$isObject(object) || testIntegrityLevel(object, false);
  },
  keys(object) {
    return enumerableOwnKeys(toObject(object));
  },
  entries(object) {
    return enumerableOwnValues(toObject(object), true);
  },
  fromEntries(iterable) {
    const object = {};
    forEachEntry(iterable, (key, value) => { $init(object, toLookupKey(key), value); });
    return object;
  },
  values(object) {
    return enumerableOwnValues(toObject(object), false);
  },
});

// 20.1.3, in V8's order.
defineMethods('Object.prototype', ObjectPrototype, {
  __defineGetter__(key, getter) {
    const o = toObject(this);
    const descriptor = accessorDescriptor(requireCallable(getter), undefined, Plain);
    descriptor.hasSet = false;
    definePropertyOrThrow(o, toLookupKey(key), descriptor);
  },
  __defineSetter__(key, setter) {
    const o = toObject(this);
    const descriptor = accessorDescriptor(undefined, requireCallable(setter), Plain);
    descriptor.hasGet = false;
    definePropertyOrThrow(o, toLookupKey(key), descriptor);
  },
  hasOwnProperty(key) {
    const name = toLookupKey(key);
    return hasOwnProperty(toObject(this), name);
  },
  __lookupGetter__(key) {
    return findProperty(toObject(this), toLookupKey(key))?.get;
  },
  __lookupSetter__(key) {
    return findProperty(toObject(this), toLookupKey(key))?.set;
  },
  isPrototypeOf(value) {
    return $isObject(value) && inheritsFrom(value, toObject(this));
  },
  propertyIsEnumerable(key) {
    const name = toLookupKey(key);
    return hasEnumerableOwnProperty(toObject(this), name);
  },
  toString() {
    return objectToString(this);
  },
  valueOf() {
    return toObject(this);
  },
  get __proto__() {
    return getPrototypeOf(toObject(this));
  },
  set __proto__(prototype) {
    requireObjectCoercible(this);
    if ((prototype === null || $isObject(prototype)) && $isObject(this)) setPrototypeOrThrow(this, prototype);
  },
  toLocaleString() {
    return requireObjectCoercible(this).toString();
  },
});

function requirePrototype(value) {
  if (value === null || $isObject(value)) return value;
  throw typeError('the prototype is neither an object nor null');
}

function setPrototypeOrThrow(object, prototype) {
  if (!setPrototypeOf(object, prototype)) throw typeError('the prototype cannot be changed');
}

// 20.1.2.1, for one source.
function assignProperties(target, source) {
  if (source === undefined || source === null) return;
  if ($isObject(source) && !$isExotic(source) && copiesAtOnce(target, source, true)) return;
  const from = toObject(source);
  const keys = keysToVisit(from);
  for (let i = 0; i < keys.length; i++) {
    const key = elementAt(keys, i);
    if (key !== undefined && hasEnumerableOwnProperty(from, key)) target[key] = ownPropertyValue(from, key);
  }
}

// object[key], for an own key. If the key is unknown, this leaves out what is inherited, and that it may be missing.
function ownPropertyValue(object, key) {
  if ($isUnknown(object) || $hasSlot(object, 'proxyTarget')) return object[key];
  if ($isExotic(object)) {
    const descriptor = getOwnProperty(object, key);
    if (descriptor === undefined) return $isKnown(key) ? undefined : $unreachable();
    return descriptor.hasValue ? descriptor.value : object[key];
  }
  if (!($ownFlags(object, key) & Accessor)) return $ownValue(object, key);
  const getter = $ownGetter(object, key);
  return getter === undefined ? undefined : $call(getter, object);
}

// 7.3.24, for values or for [key, value] pairs.
function enumerableOwnValues(object, asEntries) {
  const keys = keysToVisit(object);
  const results = [];
  for (let i = 0; i < keys.length; i++) {
    const key = elementAt(keys, i);
    if (typeof key !== 'string' || !hasEnumerableOwnProperty(object, key)) continue;
    const value = ownPropertyValue(object, key);
    append(results, asEntries ? [key, value] : value);
  }
  return results;
}

// 20.1.2.11.1
function ownKeysOfType(object, symbols) {
  const keys = ownKeys(object);
  const chosen = [];
  for (let i = 0; i < keys.length; i++) {
    const key = elementAt(keys, i);
    if (typeof key === 'symbol') {
      if (symbols) append(chosen, key);
    } else if (!symbols) {
      append(chosen, key);
    }
  }
  return chosen;
}

// 20.1.2.3.1
function defineProperties(object, descriptors) {
  const source = toObject(descriptors);
  const keys = keysToVisit(source);
  const pending = [];
  for (let i = 0; i < keys.length; i++) {
    const key = elementAt(keys, i);
    if (key !== undefined && hasEnumerableOwnProperty(source, key)) {
      append(pending, { key, descriptor: toPropertyDescriptor(ownPropertyValue(source, key)) });
    }
  }
  for (let i = 0; i < pending.length; i++) {
    const property = elementAt(pending, i);
    definePropertyOrThrow(object, property.key, property.descriptor);
  }
  return object;
}

// 24.1.1.2 AddEntriesFromIterable
function forEachEntry(iterable, add) {
  forEachIterated(getIterator(iterable), (entry) => {
    if (!$isObject(entry)) throw typeError('the entry is not an object');
    add(entry[0], entry[1]);
  });
}

// The descriptor of the property that object has or inherits.
function findProperty(object, key) {
  for (let link = object; link !== null; link = getPrototypeOf(link)) {
    const descriptor = getOwnProperty(link, key);
    if (descriptor !== undefined) return descriptor;
  }
  return undefined;
}

// 20.1.3.6
function objectToString(value) {
  if ($isObject(value)) return taggedString(value, builtinTagOf(value));
  if (typeof value === 'string') return primitiveTagOf(value, StringPrototype, '[object String]');
  if (typeof value === 'number') return primitiveTagOf(value, NumberPrototype, '[object Number]');
  if (typeof value === 'boolean') return primitiveTagOf(value, BooleanPrototype, '[object Boolean]');
  if (value === undefined) return '[object Undefined]';
  if (value === null) return '[object Null]';
  return taggedString(toObject(value), '[object Object]');
}

function primitiveTagOf(value, prototype, builtin) {
  if ($getPrototype(prototype) === ObjectPrototype && !(SymbolToStringTag in prototype)) return builtin;
  return taggedString(toObject(value), builtin);
}

function taggedString(object, builtin) {
  const tag = object[SymbolToStringTag];
  return typeof tag === 'string' ? `[object ${tag}]` : builtin;
}

function builtinTagOf(object) {
  if (isArray(object)) return '[object Array]';
  if (typeof object === 'function') return '[object Function]';
  if ($hasSlot(object, 'argumentsData')) return '[object Arguments]';
  if ($hasSlot(object, 'errorData')) return '[object Error]';
  if ($hasSlot(object, 'booleanData')) return '[object Boolean]';
  if ($hasSlot(object, 'numberData')) return '[object Number]';
  if ($hasSlot(object, 'stringData')) return '[object String]';
  if ($hasSlot(object, 'dateValue')) return '[object Date]';
  if ($hasSlot(object, 'regexpSource')) return '[object RegExp]';
  return '[object Object]';
}
