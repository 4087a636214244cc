// ECMA-262 6.2.6 Property descriptors. A descriptor is a record with all of the
// fields below; an attribute that it lacks is undefined.

// uses core/base.js: Configurable, Enumerable, Writable
// uses core/errors.js: typeError

function emptyDescriptor() {
  return {
    hasValue: false, hasGet: false, hasSet: false, value: undefined, get: undefined, set: undefined,
    writable: undefined, enumerable: undefined, configurable: undefined,
  };
}

// Only a value, as an assignment gives.
function valueDescriptor(value) {
  const descriptor = emptyDescriptor();
  descriptor.hasValue = true;
  descriptor.value = value;
  return descriptor;
}

function dataDescriptor(value, flags) {
  return {
    hasValue: true, hasGet: false, hasSet: false, value, get: undefined, set: undefined,
    writable: (flags & Writable) !== 0,
    enumerable: (flags & Enumerable) !== 0,
    configurable: (flags & Configurable) !== 0,
  };
}

function accessorDescriptor(get, set, flags) {
  return {
    hasValue: false, hasGet: true, hasSet: true, value: undefined, get, set,
    writable: undefined,
    enumerable: (flags & Enumerable) !== 0,
    configurable: (flags & Configurable) !== 0,
  };
}

// 6.2.6.1
function isAccessorDescriptor(descriptor) {
  return descriptor.hasGet || descriptor.hasSet;
}

// 6.2.6.2
function isDataDescriptor(descriptor) {
  return descriptor.hasValue || descriptor.writable !== undefined;
}

// 6.2.6.4
function fromPropertyDescriptor(descriptor) {
  if (descriptor === undefined) return undefined;
  const object = {};
  if (descriptor.hasValue) $init(object, 'value', descriptor.value);
  if (descriptor.writable !== undefined) $init(object, 'writable', descriptor.writable);
  if (descriptor.hasGet) $init(object, 'get', descriptor.get);
  if (descriptor.hasSet) $init(object, 'set', descriptor.set);
  if (descriptor.enumerable !== undefined) $init(object, 'enumerable', descriptor.enumerable);
  if (descriptor.configurable !== undefined) $init(object, 'configurable', descriptor.configurable);
  return object;
}

// 6.2.6.5
function toPropertyDescriptor(object) {
  if (!$isObject(object)) throw typeError('the property descriptor is not an object');
  const descriptor = emptyDescriptor();
  if ('enumerable' in object) descriptor.enumerable = !!object.enumerable;
  if ('configurable' in object) descriptor.configurable = !!object.configurable;
  if ('value' in object) {
    descriptor.hasValue = true;
    descriptor.value = object.value;
  }
  if ('writable' in object) descriptor.writable = !!object.writable;
  if ('get' in object) {
    descriptor.hasGet = true;
    descriptor.get = requireAccessorFunction(object.get);
  }
  if ('set' in object) {
    descriptor.hasSet = true;
    descriptor.set = requireAccessorFunction(object.set);
  }
  if (isAccessorDescriptor(descriptor) && isDataDescriptor(descriptor)) {
    throw typeError('the property descriptor has both an accessor and a value');
  }
  return descriptor;
}

function requireAccessorFunction(value) {
  if (value === undefined || typeof value === 'function') return value;
  throw typeError('the getter or setter is not a function');
}

// 6.2.6.6
function completePropertyDescriptor(descriptor) {
  const flags = descriptorFlags(descriptor, 0);
  if (isAccessorDescriptor(descriptor)) return accessorDescriptor(descriptor.get, descriptor.set, flags);
  return dataDescriptor(descriptor.value, flags);
}

// The descriptor's attributes as bits, with those that it lacks taken from defaults.
function descriptorFlags(descriptor, defaults) {
  return attributeBit(descriptor.writable, Writable, defaults) |
    attributeBit(descriptor.enumerable, Enumerable, defaults) |
    attributeBit(descriptor.configurable, Configurable, defaults);
}

function attributeBit(attribute, bit, defaults) {
  if (attribute === undefined) return defaults & bit;
  return attribute ? bit : 0;
}

// 10.1.6.2. current is a complete descriptor or undefined.
function isCompatiblePropertyDescriptor(extensible, descriptor, current) {
  if (current === undefined) return extensible;
  if (current.configurable) return true;
  if (descriptor.configurable) return false;
  if (descriptor.enumerable !== undefined && descriptor.enumerable !== current.enumerable) return false;
  if (current.hasGet) {
    return !isDataDescriptor(descriptor) &&
      (!descriptor.hasGet || descriptor.get === current.get) &&
      (!descriptor.hasSet || descriptor.set === current.set);
  }
  if (isAccessorDescriptor(descriptor)) return false;
  if (current.writable) return true;
  return !descriptor.writable && (!descriptor.hasValue || $sameValue(descriptor.value, current.value));
}
