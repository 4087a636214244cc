// Exotic objects that are ordinary but for some keys. Each keeps its prototype
// and its other properties in an ordinary object, in the slot 'backing'.

// uses core/base.js: Enumerable
// uses core/conversions.js: arrayIndexOfKey
// uses core/define.js: append, appendAll
// uses core/descriptors.js: dataDescriptor, isCompatiblePropertyDescriptor
// uses core/methods.js: preventExtensions
// uses core/ordinary.js: ordinaryDefineOwnProperty, ordinaryDelete, ordinaryGet, ordinaryGetOwnProperty
// uses core/ordinary.js: ordinaryOwnKeys, ordinarySet, ordinarySetPrototypeOf

const BackedHooks = {
  getPrototypeOf: (o) => $getPrototype(backingOf(o)),
  setPrototypeOf: (o, prototype) => ordinarySetPrototypeOf(backingOf(o), prototype, o),
  isExtensible: (o) => $isExtensible(backingOf(o)),
  preventExtensions: (o) => preventExtensions(backingOf(o)),
  getOwnProperty: (o, key) => ordinaryGetOwnProperty(backingOf(o), key),
  defineOwnProperty: (o, key, descriptor) => ordinaryDefineOwnProperty(backingOf(o), key, descriptor),
  has: (o, key) => key in backingOf(o),
  get: (o, key, receiver) => ordinaryGet(backingOf(o), key, receiver),
  set: (o, key, value, receiver) => ordinarySet(backingOf(o), key, value, receiver),
  deleteProperty: (o, key) => ordinaryDelete(backingOf(o), key),
  ownKeys: (o) => ordinaryOwnKeys(backingOf(o)),
};

// Completes a record of hooks with the ordinary behaviour.
function backedHooks(overrides) {
  $setPrototype(overrides, BackedHooks);
  return overrides;
}

function createBacked(hooks, prototype) {
  const exotic = $createExotic(false, false);
  $setSlot(exotic, 'hooks', hooks);
  $setSlot(exotic, 'backing', $create(prototype));
  return exotic;
}

function backingOf(exotic) {
  return $getSlot(exotic, 'backing');
}

// ECMA-262 10.4.3 String Exotic Objects.
const StringWrapperHooks = backedHooks({
  getOwnProperty(o, key) {
    const unit = wrappedCodeUnit(o, key);
    return unit === undefined ? ordinaryGetOwnProperty(backingOf(o), key) : dataDescriptor(unit, Enumerable);
  },
  defineOwnProperty(o, key, descriptor) {
    const unit = wrappedCodeUnit(o, key);
    if (unit === undefined) return ordinaryDefineOwnProperty(backingOf(o), key, descriptor);
    return isCompatiblePropertyDescriptor(false, descriptor, dataDescriptor(unit, Enumerable));
  },
  has: (o, key) => wrappedCodeUnit(o, key) !== undefined || key in backingOf(o),
  get: (o, key, receiver) => wrappedCodeUnit(o, key) ?? ordinaryGet(backingOf(o), key, receiver),
  set: (o, key, value, receiver) => wrappedCodeUnit(o, key) === undefined && ordinarySet(backingOf(o), key, value, receiver),
  deleteProperty: (o, key) => wrappedCodeUnit(o, key) === undefined && ordinaryDelete(backingOf(o), key),
  ownKeys: (o) => appendAll(indexKeys($getSlot(o, 'stringData').length), ordinaryOwnKeys(backingOf(o))),
});

// 10.4.3.4 StringCreate
function createStringWrapper(string, prototype) {
  const wrapper = createBacked(StringWrapperHooks, prototype);
  $setSlot(wrapper, 'stringData', string);
  $defineData(backingOf(wrapper), 'length', string.length, 0);
  return wrapper;
}

function wrappedCodeUnit(wrapper, key) {
  const index = arrayIndexOfKey(key);
  if (index < 0) return undefined;
  const string = $getSlot(wrapper, 'stringData');
  return index < string.length ? string[index] : undefined;
}

// The strings '0' to count - 1.
function indexKeys(count) {
  const keys = [];
  for (let i = 0; i < count; i++) append(keys, `${i}`);
  return keys;
}
