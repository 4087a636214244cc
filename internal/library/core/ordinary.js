// ECMA-262 10.1 and 10.4.2: the internal methods of ordinary objects and arrays.

// uses core/base.js: Accessor, Configurable, HugeLength, MaxArrayLength, Realm, Writable
// uses core/conversions.js: arrayIndexOfKey
// uses core/define.js: appendAll, elementAt
// uses core/descriptors.js: accessorDescriptor, dataDescriptor, descriptorFlags, isAccessorDescriptor
// uses core/descriptors.js: isCompatiblePropertyDescriptor, isDataDescriptor, valueDescriptor
// uses core/elements.js: cutArray
// uses core/errors.js: rangeError
// uses core/methods.js: defineOwnProperty, getOwnProperty, getPrototypeOf, hooksOf
// uses core/objects.js: createDataProperty
// uses core/restricted.js: activationOf, isActivationKey, ownNamesOfFunction, redefineActivation
// uses language/arguments.js: redefineArgument, unmapArgument

// 10.1.2.1, and 10.4.7.1 for Object.prototype. self is the object that a cycle
// would lead back to: object itself, or the exotic object that it backs.
function ordinarySetPrototypeOf(object, prototype, self) {
  if (prototype === $getPrototype(object)) return true;
  if (!$isExtensible(object) || object === ObjectPrototype) return false;
  for (let link = prototype; link !== null; link = getPrototypeOf(link)) {
    if (link === self) return false;
    if ($isUnknown(link) || $hasSlot(link, 'proxyTarget')) break;
  }
  if (object === ArrayPrototype) Realm.plainElements = false;
  $setPrototype(object, prototype);
  return true;
}

// 10.1.5.1
function ordinaryGetOwnProperty(object, key) {
  const flags = $ownFlags(object, key);
  if (flags === 0) return isActivationKey(object, key) ? dataDescriptor(activationOf(object), 0) : undefined;
  if (flags & Accessor) return accessorDescriptor($ownGetter(object, key), $ownSetter(object, key), flags);
  return dataDescriptor($ownValue(object, key), flags);
}

// 10.1.6.1
function ordinaryDefineOwnProperty(object, key, descriptor) {
  const flags = $ownFlags(object, key);
  if (flags === 0) {
    if (isActivationKey(object, key)) return redefineActivation(object, descriptor);
    if (!$isExtensible(object)) return false;
  } else if (!(flags & Configurable)) {
    if (!isCompatiblePropertyDescriptor(true, descriptor, ordinaryGetOwnProperty(object, key))) return false;
  }
  if ($hasSlot(object, 'looseParameters')) redefineArgument(object, key, descriptor);
  applyDescriptor(object, key, descriptor, flags);
  return true;
}

// The second half of 10.1.6.3. flags are those of the current property.
function applyDescriptor(object, key, descriptor, flags) {
  const wasAccessor = (flags & Accessor) !== 0;
  const next = descriptorFlags(descriptor, flags);
  if (isAccessorDescriptor(descriptor) || (wasAccessor && !isDataDescriptor(descriptor))) {
    const getter = descriptor.hasGet || !wasAccessor ? descriptor.get : $ownGetter(object, key);
    const setter = descriptor.hasSet || !wasAccessor ? descriptor.set : $ownSetter(object, key);
    if ((object === ArrayPrototype || object === ObjectPrototype) && arrayIndexOfKey(key) >= 0) {
      Realm.plainElements = false;
    }
    $defineAccessor(object, key, getter, setter, next & ~Writable);
  } else {
    const replaces = descriptor.hasValue || wasAccessor || flags === 0;
    $defineData(object, key, replaces ? descriptor.value : $ownValue(object, key), next);
  }
}

// 10.4.2.1. The slot 'hasFixedElements' spares other arrays a search when they shrink.
function arrayDefineOwnProperty(array, key, descriptor) {
  if (key === 'length') return arrayDefineLength(array, descriptor);
  const index = arrayIndexOfKey(key);
  if (index < 0) return ordinaryDefineOwnProperty(array, key, descriptor);
  if (!($ownFlags(array, 'length') & Writable) && index >= array.length) return false;
  if (!ordinaryDefineOwnProperty(array, index, descriptor)) return false;
  if (!descriptor.configurable && !($ownFlags(array, index) & Configurable)) $setSlot(array, 'hasFixedElements', true);
  return true;
}

// 10.4.2.4
function arrayDefineLength(array, descriptor) {
  const length = descriptor.hasValue ? toArrayLength(descriptor.value, array) : array.length;
  if (descriptor.configurable || descriptor.enumerable || isAccessorDescriptor(descriptor)) return false;
  if (!($ownFlags(array, 'length') & Writable)) return !descriptor.writable && length === array.length;
  return resizeArray(array, length, descriptor.writable === false ? 0 : Writable);
}

// The new length for array. One that is known to be valid, but not among which few, is
// taken for the length of another array; any other marks the array if it may be huge.
function toArrayLength(value, array) {
  const isUnknown = typeof value === 'number' && !$isKnown(value);
  const isOpen = isUnknown && !$isKnown(value <= MaxArrayLength);
  const length = typeof value === 'number' && isUnknown ? unknownArrayLength(value) : checkedArrayLength(value);
  if (!$isKnown(length < HugeLength) || length >= HugeLength) {
    if (isOpen || $host('isListed?', length)) $setSlot(array, 'mayBeHuge', true);
  }
  return length;
}

function checkedArrayLength(value) {
  const length = value >>> 0;
  if (length !== +value) throw rangeError('the array length is invalid');
  return length;
}

// Comparing two unknown numbers always may fail, whereas the remainder of an integer is known.
function unknownArrayLength(number) {
  if (number >= 0 && number <= MaxArrayLength && number % 1 === 0) return number >>> 0;
  throw rangeError('the array length is invalid');
}

// Gives the array a length and that property the flags. It fails at an element
// that cannot be deleted.
function resizeArray(array, length, flags) {
  // Converting the new length may have frozen the old one.
  if (!($ownFlags(array, 'length') & Writable)) return length === array.length;
  if (!$hasSlot(array, 'hasFixedElements')) {
    cutArray(array, length, flags);
    return true;
  }
  let least = length;
  const keys = $ownNames(array);
  for (let i = 0; i < keys.length; i++) {
    const index = arrayIndexOfKey(elementAt(keys, i));
    if (index >= least && !($ownFlags(array, index) & Configurable)) least = index + 1;
  }
  cutArray(array, least, flags);
  return least === length;
}

// 10.1.8.1
function ordinaryGet(object, key, receiver) {
  for (let link = object; link !== null; link = $getPrototype(link)) {
    if ($isExotic(link)) return hooksOf(link).get(link, key, receiver);
    const flags = $ownFlags(link, key);
    if (flags === 0 && isActivationKey(link, key)) return activationOf(link);
    if (flags === 0) continue;
    if (!(flags & Accessor)) return $ownValue(link, key);
    const getter = $ownGetter(link, key);
    return getter === undefined ? undefined : $call(getter, receiver);
  }
  return undefined;
}

// 10.1.9.1
function ordinarySet(object, key, value, receiver) {
  for (let link = object; link !== null; link = $getPrototype(link)) {
    if ($isExotic(link)) return hooksOf(link).set(link, key, value, receiver);
    const flags = $ownFlags(link, key);
    if (flags === 0 && isActivationKey(link, key)) return false;
    if (flags === 0) continue;
    if (!(flags & Accessor)) return (flags & Writable) !== 0 && setOnReceiver(receiver, key, value);
    const setter = $ownSetter(link, key);
    if (setter === undefined) return false;
    $call(setter, receiver, value);
    return true;
  }
  return setOnReceiver(receiver, key, value);
}

// 10.1.9.2, once a writable data property or none has been found.
function setOnReceiver(receiver, key, value) {
  if (!$isObject(receiver)) return false;
  const existing = getOwnProperty(receiver, key);
  if (existing === undefined) return createDataProperty(receiver, key, value);
  return existing.writable === true && defineOwnProperty(receiver, key, valueDescriptor(value));
}

// 10.1.10.1
function ordinaryDelete(object, key) {
  const flags = $ownFlags(object, key);
  if (flags === 0) return !isActivationKey(object, key);
  if (!(flags & Configurable)) return false;
  if ($hasSlot(object, 'looseParameters')) unmapArgument(object, key);
  $remove(object, key);
  return true;
}

// 10.1.11.1
function ordinaryOwnKeys(object) {
  return appendAll(typeof object === 'function' ? ownNamesOfFunction(object) : $ownNames(object), $ownSymbols(object));
}
