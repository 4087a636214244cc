// Stand-ins for the parts of Node that have no model. Each exists and has the
// right `typeof`, and any other use of it is a use of unknown code.

// uses core/base.js: Configurable, Plain
// uses core/objects.js: createDataProperty
// uses core/ordinary.js: ordinaryGet
// uses core/unknown.js: UnknownHooks, callUnknownCode, isSurely, unknownObject
// uses node/leaves-text.js: hostSplit
// uses node/support.js: anyCount

const UnmodelledHostHooks = {
  __proto__: UnknownHooks,
  call: (standIn, receiver, list) => callUnknownCode(unmodelledReason(standIn), $hasSlot(receiver, 'builtIn') ? undefined : receiver, list),
  construct(standIn, newTarget, list) {
    callUnknownCode(unmodelledReason(standIn), newTarget === standIn ? undefined : newTarget, list);
    return unknownObject();
  },
  // It is taken not to hide the methods that every object or function has.
  get(standIn, key, receiver) {
    $assume(unmodelledReason(standIn));
    const inherited = typeof standIn === 'function' ? FunctionPrototype : ObjectPrototype;
    if (!isSurely(key in inherited) || key === 'constructor' || key === '__proto__') return $unknown();
    if (key === 'name') return $anyString();
    return key === 'length' ? anyCount() : ordinaryGet(inherited, key, receiver);
  },
};

function unmodelledReason(standIn) {
  return `${$getSlot(standIn, 'hostName') ?? 'a part of Node'} has no model, and is assumed to change only what it is given`;
}

function hostStandIn(name, callable) {
  const standIn = $createExotic(callable, callable);
  $setSlot(standIn, 'hooks', UnmodelledHostHooks);
  $setSlot(standIn, 'hostName', name);
  $setSlot(standIn, 'builtIn', true);
  return standIn;
}

// `names` are separated by spaces.
function unmodelledFunctions(label, target, names) {
  const keys = hostSplit(names, ' ');
  for (let i = 0; i < keys.length; i++) $defineData(target, keys[i], hostStandIn(`${label}.${keys[i]}`, true), Plain);
}

// For properties whose type varies.
function unmodelledValues(label, target, names) {
  const keys = hostSplit(names, ' ');
  for (let i = 0; i < keys.length; i++) defineUnmodelledValue(label, target, keys[i]);
}

function defineUnmodelledValue(label, target, key) {
  const accessors = {
    get() {
      $assume(`${label}.${key} has no model`);
      return $unknown();
    },
    set(value) {
      if ($isObject(this)) createDataProperty(this, key, value);
    },
  };
  $defineAccessor(target, key, accessors.get, accessors.set, Configurable);
}
