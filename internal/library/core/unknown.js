// Unknown code and the unknown object. Every assumption about them is noted here.

// uses core/base.js: MaxArrayLength, Plain, Realm
// uses core/define.js: elementAt
// uses core/descriptors.js: accessorDescriptor, dataDescriptor
// uses core/errors.js: typeError
// uses core/escaped.js: useEscapedState
// uses core/ordinary.js: setOnReceiver

const UnknownObjectUse = 'unknown code is called, and is assumed to change only the data that it is given';

// Hands value to unknown code.
function escapeValue(value) {
  if (!$isObject(value)) return;
  Realm.hasEscapes = true;
  $escape(value);
}

// A call of code that has no model. reason is what the report lists as an assumption.
function callUnknownCode(reason, receiver, list) {
  $assume(reason);
  $callUnknown();
  escapeValue(receiver);
  for (let i = 0; i < list.length; i++) escapeValue(elementAt(list, i));
  try {
    runEscapedFunctions();
  } catch (error) {
    // It has escaped, so the unknown value stands for it.
    $rethrow($unknown(), $origin(error));
  }
  if ($anyBoolean()) throw $unknown();
  return $unknown();
}

// A call of the unknown object, whose arguments have escaped already. given is an object if one of them is.
function callUnknownObject(given, constructs) {
  const result = callUnknownCode(UnknownObjectUse, given, []);
  return constructs ? unknownObject() : result;
}

// A call of a function of the program's that is only outlined. All that it can reach has escaped already.
function callOutline(constructs) {
  const result = callUnknownCode('a function is taken for unknown code to save time or memory, and is assumed to change only the data that it is given or names', unknownObject(), []);
  return constructs ? unknownObject() : result;
}

// Lets unknown code call what it has been given, any number of times. What those
// calls throw may pass through it.
function runEscapedFunctions() {
  if (!Realm.hasEscapes) return;
  while ($anyBoolean()) {
    try {
      const fn = $escaped();
      if (fn !== undefined) escapeValue(callWithUnknowns(fn));
      const o = $escapedState();
      if (o !== undefined) useEscapedState(o);
    } catch (error) {
      escapeValue(error);
      if ($anyBoolean()) $rethrow(error, $origin(error));
    }
  }
}

function callWithUnknowns(fn) {
  const list = $anyArray($unknown(), 0, 65535);
  if ($hasSlot(fn, 'isClass')) return $construct(fn, fn, list);
  if ($isConstructor(fn) && $anyBoolean()) return $construct(fn, fn, list);
  return $apply(fn, $unknown(), list);
}

function unknownObject() {
  const value = $unknown();
  if (!$isObject(value)) $unreachable();
  return value;
}

function unknownFunction() {
  const value = $unknown();
  if (typeof value !== 'function') $unreachable();
  return value;
}

function unknownKeys(key) {
  useUnknownObject([]);
  return $anyArray(key, 0, MaxArrayLength);
}

// An operation on the properties of the unknown object, which keeps what is in list.
function useUnknownObject(list) {
  $assume('an unknown object is assumed to have no accessor, trap or conversion that throws or has effects here');
  for (let i = 0; i < list.length; i++) escapeValue(elementAt(list, i));
  return $unknown();
}

// The language itself gives strict functions and their arguments accessors that throw.
function mayBeRestricted(key) {
  if ($isKnown(key) && (key === 'caller' || key === 'arguments' || key === 'callee') && $anyBoolean()) {
    throw typeError('caller, callee and arguments cannot be used here');
  }
}

const UnknownHooks = {
  getPrototypeOf() {
    useUnknownObject([]);
    return $oneOf(null, unknownObject());
  },
  setPrototypeOf: (o, prototype) => !!useUnknownObject([prototype]),
  isExtensible: () => !!useUnknownObject([]),
  preventExtensions: () => !!useUnknownObject([]),
  getOwnProperty() {
    const value = useUnknownObject([]);
    if ($anyBoolean()) return undefined;
    if ($anyBoolean()) return dataDescriptor(value, $anyInteger(0, Plain));
    const accessor = $oneOf(undefined, unknownObject());
    return accessorDescriptor(accessor, accessor, $anyInteger(0, Plain));
  },
  defineOwnProperty: (o, key, descriptor) => !!useUnknownObject([descriptor.value, descriptor.get, descriptor.set]),
  has: () => !!useUnknownObject([]),
  get(o, key) {
    mayBeRestricted(key);
    return useUnknownObject([]);
  },
  set(o, key, value, receiver) {
    mayBeRestricted(key);
    if (receiver !== o && !$isUnknown(receiver) && $anyBoolean()) return setOnReceiver(receiver, key, value);
    return !!useUnknownObject([value]);
  },
  deleteProperty: () => !!useUnknownObject([]),
  ownKeys() {
    const key = $unknown();
    return unknownKeys(typeof key === 'symbol' ? key : $anyString());
  },
  call: (o, receiver, list) => callUnknownCode(UnknownObjectUse, receiver, list),
  construct(o, newTarget, list) {
    callUnknownCode(UnknownObjectUse, newTarget, list);
    return unknownObject();
  },
};

function isSurely(condition) {
  return $isKnown(condition) && condition;
}
