// process.env. Its backing object holds the variables that are settled: those that
// the user has fixed or the program has read or written. A deleted one is kept as undefined.

// uses core/base.js: Plain, TypeErrorPrototype
// uses core/define.js: append, elementAt
// uses core/descriptors.js: dataDescriptor, descriptorFlags
// uses core/exotic.js: backedHooks, backingOf, createBacked
// uses core/ordinary.js: ordinaryGet, setOnReceiver
// uses core/unknown.js: isSurely
// uses node/leaves-text.js: hostIndexOf, hostMatches, hostReplace
// uses node/support.js: anyCString, anyList, nodeError
// uses node/threads.js: Thread

const isComplete = $host('processKnown') && Thread.kind === 'main';

function assumeUnset() {
  if (!isComplete) $assume('the environment is assumed to have no variable with the name of a member of Object.prototype');
}

function variable(env, key) {
  const settled = backingOf(env);
  if (typeof key === 'symbol') return undefined;
  if ($hasOwn(settled, key)) return $ownValue(settled, key);
  if (isComplete) return undefined;
  if ($isKnown(key) && key in settled) return assumeUnset();
  const value = $oneOf(undefined, anyCString());
  if ($isKnown(key)) $init(settled, key, value);
  return value;
}

// The name of a variable that may be set.
function anyName(env) {
  const settled = $ownNames(backingOf(env));
  const inherited = $ownNames(ObjectPrototype);
  let name = $anyString();
  assumeUnset();
  for (let i = 0; i < inherited.length; i++) {
    if (name === elementAt(inherited, i)) name = ''; // which it may be anyway
  }
  for (let i = 0; i < settled.length; i++) name = $oneOf(name, elementAt(settled, i));
  return name;
}

function assign(env, key, value) {
  const name = `${key}`;
  const text = `${value}`;
  // The system refuses such names, and ends a value at a null character.
  if (!hostMatches(name, '^$|=')) $init(backingOf(env), name, hostIndexOf(text, '\0', 0) < 0 ? text : hostReplace(text, '\\0[^]*', ''));
  return true;
}

const hooks = backedHooks({
  getOwnProperty(env, key) {
    const value = variable(env, key);
    return value === undefined ? undefined : dataDescriptor(value, Plain);
  },
  defineOwnProperty(env, key, descriptor) {
    if (!descriptor.hasValue || descriptorFlags(descriptor, 0) !== Plain) {
      throw nodeError(TypeErrorPrototype, 'ERR_INVALID_OBJECT_DEFINE_PROPERTY', 'a variable must be a plain property');
    }
    return assign(env, key, descriptor.value);
  },
  has: (env, key) => variable(env, key) !== undefined || key in ObjectPrototype,
  get(env, key, receiver) {
    if (isSurely(key in ObjectPrototype) && !$hasOwn(backingOf(env), key)) {
      assumeUnset();
      return ordinaryGet(ObjectPrototype, key, receiver);
    }
    return isSurely(!(key in ObjectPrototype)) ? variable(env, key) : (variable(env, key) ?? ordinaryGet(ObjectPrototype, key, receiver));
  },
  set: (env, key, value, receiver) => (receiver === env ? assign(env, key, value) : setOnReceiver(receiver, key, value)),
  deleteProperty(env, key) {
    if (typeof key !== 'symbol') $init(backingOf(env), key, undefined);
    return true;
  },
  ownKeys(env) {
    if (!isComplete) return anyList(anyName(env));
    const names = $ownNames(backingOf(env));
    const keys = [];
    for (let i = 0; i < names.length; i++) {
      if (variable(env, elementAt(names, i)) !== undefined) append(keys, elementAt(names, i));
    }
    return keys;
  },
});

const env = createBacked(hooks, ObjectPrototype);
// A branch on a variable may then narrow it for later reads.
$setSlot(env, 'readsBacking', true);
for (let i = 0, count = Thread.kind === 'main' ? $host('envCount') : 0; i < count; i++) {
  const name = $host('envName', i);
  $init(backingOf(env), name, $host('env', name));
}

exports.env = env;
