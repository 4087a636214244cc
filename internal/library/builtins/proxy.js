// ECMA-262 10.5 and 28.2: proxies. Revoking one sets its slot 'proxyTarget' to null.

// uses core/conversions.js: toPropertyKey
// uses core/define.js: append, defineGlobal, defineMethods, elementAt, listFrom, namedBuiltin
// uses core/descriptors.js: completePropertyDescriptor, fromPropertyDescriptor, isCompatiblePropertyDescriptor
// uses core/descriptors.js: toPropertyDescriptor
// uses core/elements.js: elementBelowLength
// uses core/errors.js: requireNew, requireObject, typeError
// uses core/methods.js: defineOwnProperty, deleteProperty, getOwnProperty, getPrototypeOf, getWithReceiver
// uses core/methods.js: isExtensible, ownKeys, preventExtensions, setPrototypeOf, setWithReceiver
// uses core/objects.js: getMethod, lengthOfArrayLike, liveProxyTarget
// uses builtins/object.js: requirePrototype

defineMethods('Proxy', defineGlobal('Proxy', namedBuiltin('Proxy', function (target, handler) {
  requireNew(new.target);
  return createProxy(target, handler);
})), {
  // 28.2.2.1
  revocable(target, handler) {
    const proxy = createProxy(target, handler);
    return { proxy, revoke: namedBuiltin('', () => { $setSlot(proxy, 'proxyTarget', null); }) };
  },
});

// 10.5.15
function createProxy(target, handler) {
  if (!$isObject(target) || !$isObject(handler)) throw typeError('the target or handler of the proxy is not an object');
  let proxy;
  if (typeof target !== 'function') proxy = $createExotic(false, false);
  else if ($isConstructor(target)) proxy = $createExotic(true, true);
  else proxy = $createExotic(true, false);
  $setSlot(proxy, 'hooks', ProxyHooks);
  $setSlot(proxy, 'proxyTarget', target);
  $setSlot(proxy, 'proxyHandler', handler);
  return proxy;
}

function proxyTrap(proxy, name) {
  return getMethod($getSlot(proxy, 'proxyHandler'), name);
}

function proxyInvariant(holds) {
  if (!holds) throw typeError('the result of the trap contradicts the target of the proxy');
}

const ProxyHooks = {
  // 10.5.1
  getPrototypeOf(proxy) {
    const target = liveProxyTarget(proxy);
    const trap = proxyTrap(proxy, 'getPrototypeOf');
    if (trap === undefined) return getPrototypeOf(target);
    const prototype = requirePrototype($call(trap, $getSlot(proxy, 'proxyHandler'), target));
    proxyInvariant(isExtensible(target) || prototype === getPrototypeOf(target));
    return prototype;
  },
  // 10.5.2
  setPrototypeOf(proxy, prototype) {
    const target = liveProxyTarget(proxy);
    const trap = proxyTrap(proxy, 'setPrototypeOf');
    if (trap === undefined) return setPrototypeOf(target, prototype);
    if (!$call(trap, $getSlot(proxy, 'proxyHandler'), target, prototype)) return false;
    proxyInvariant(isExtensible(target) || prototype === getPrototypeOf(target));
    return true;
  },
  // 10.5.3
  isExtensible(proxy) {
    const target = liveProxyTarget(proxy);
    const trap = proxyTrap(proxy, 'isExtensible');
    if (trap === undefined) return isExtensible(target);
    const result = !!$call(trap, $getSlot(proxy, 'proxyHandler'), target);
    proxyInvariant(result === isExtensible(target));
    return result;
  },
  // 10.5.4
  preventExtensions(proxy) {
    const target = liveProxyTarget(proxy);
    const trap = proxyTrap(proxy, 'preventExtensions');
    if (trap === undefined) return preventExtensions(target);
    if (!$call(trap, $getSlot(proxy, 'proxyHandler'), target)) return false;
    proxyInvariant(!isExtensible(target));
    return true;
  },
  // 10.5.5
  getOwnProperty(proxy, key) {
    const target = liveProxyTarget(proxy);
    const trap = proxyTrap(proxy, 'getOwnPropertyDescriptor');
    if (trap === undefined) return getOwnProperty(target, key);
    return checkReportedProperty(target, key, $call(trap, $getSlot(proxy, 'proxyHandler'), target, toPropertyKey(key)));
  },
  // 10.5.6
  defineOwnProperty(proxy, key, descriptor) {
    const target = liveProxyTarget(proxy);
    const trap = proxyTrap(proxy, 'defineProperty');
    if (trap === undefined) return defineOwnProperty(target, key, descriptor);
    if (!$call(trap, $getSlot(proxy, 'proxyHandler'), target, toPropertyKey(key), fromPropertyDescriptor(descriptor))) return false;
    const current = getOwnProperty(target, key);
    checkDescriptorAgainst(current, isExtensible(target), descriptor);
    return true;
  },
  // 10.5.7
  has(proxy, key) {
    const target = liveProxyTarget(proxy);
    const trap = proxyTrap(proxy, 'has');
    if (trap === undefined) return key in target;
    if ($call(trap, $getSlot(proxy, 'proxyHandler'), target, toPropertyKey(key))) return true;
    checkMayBeAbsent(target, key);
    return false;
  },
  // 10.5.8
  get(proxy, key, receiver) {
    const target = liveProxyTarget(proxy);
    const trap = proxyTrap(proxy, 'get');
    if (trap === undefined) return getWithReceiver(target, key, receiver);
    const value = $call(trap, $getSlot(proxy, 'proxyHandler'), target, toPropertyKey(key), receiver);
    const current = getOwnProperty(target, key);
    if (current === undefined || current.configurable) return value;
    if (current.hasValue) proxyInvariant(current.writable || $sameValue(value, current.value));
    else proxyInvariant(current.get !== undefined || value === undefined);
    return value;
  },
  // 10.5.9
  set(proxy, key, value, receiver) {
    const target = liveProxyTarget(proxy);
    const trap = proxyTrap(proxy, 'set');
    if (trap === undefined) return setWithReceiver(target, key, value, receiver);
    if (!$call(trap, $getSlot(proxy, 'proxyHandler'), target, toPropertyKey(key), value, receiver)) return false;
    const current = getOwnProperty(target, key);
    if (current === undefined || current.configurable) return true;
    proxyInvariant(current.hasValue ? current.writable || $sameValue(value, current.value) : current.set !== undefined);
    return true;
  },
  // 10.5.10
  deleteProperty(proxy, key) {
    const target = liveProxyTarget(proxy);
    const trap = proxyTrap(proxy, 'deleteProperty');
    if (trap === undefined) return deleteProperty(target, key);
    if (!$call(trap, $getSlot(proxy, 'proxyHandler'), target, toPropertyKey(key))) return false;
    checkMayBeAbsent(target, key);
    return true;
  },
  // 10.5.11
  ownKeys(proxy) {
    const target = liveProxyTarget(proxy);
    const trap = proxyTrap(proxy, 'ownKeys');
    if (trap === undefined) return ownKeys(target);
    return checkReportedKeys(target, $call(trap, $getSlot(proxy, 'proxyHandler'), target));
  },
  // 10.5.12
  call(proxy, receiver, list) {
    const target = liveProxyTarget(proxy);
    const trap = proxyTrap(proxy, 'apply');
    if (trap === undefined) return $apply(target, receiver, list);
    return $call(trap, $getSlot(proxy, 'proxyHandler'), target, receiver, listFrom(list, 0));
  },
  // 10.5.13
  construct(proxy, newTarget, list) {
    const target = liveProxyTarget(proxy);
    const trap = proxyTrap(proxy, 'construct');
    if (trap === undefined) return $construct(target, newTarget, list);
    const result = $call(trap, $getSlot(proxy, 'proxyHandler'), target, listFrom(list, 0), newTarget);
    if (!$isObject(result)) throw typeError('the construct trap does not return an object');
    return result;
  },
};

function checkMayBeAbsent(target, key) {
  const current = getOwnProperty(target, key);
  proxyInvariant(current === undefined || (current.configurable && isExtensible(target)));
}

function checkReportedProperty(target, key, reported) {
  if (reported === undefined) return checkMayBeAbsent(target, key);
  if (!$isObject(reported)) throw typeError('the property descriptor is not an object');
  const current = getOwnProperty(target, key);
  const extensible = isExtensible(target);
  const descriptor = completePropertyDescriptor(toPropertyDescriptor(reported));
  checkDescriptorAgainst(current, extensible, descriptor);
  return descriptor;
}

function checkDescriptorAgainst(current, extensible, descriptor) {
  proxyInvariant(isCompatiblePropertyDescriptor(extensible, descriptor, current));
  if (current === undefined || current.configurable) proxyInvariant(descriptor.configurable !== false);
  else proxyInvariant(!current.writable || descriptor.writable !== false);
}

function checkReportedKeys(target, reported) {
  const keys = [];
  const seen = $create(null);
  const length = lengthOfArrayLike(requireObject(reported));
  const exact = $isKnown(length);
  for (let i = 0; i < length; i++) {
    const key = elementBelowLength(reported, i, exact);
    if (typeof key !== 'string' && typeof key !== 'symbol') throw typeError('a key is neither a string nor a symbol');
    append(keys, key);
  }
  for (let i = 0; i < keys.length; i++) {
    proxyInvariant(!(elementAt(keys, i) in seen));
    $init(seen, elementAt(keys, i), true);
  }
  const extensible = isExtensible(target);
  const actual = ownKeys(target);
  let complete = true;
  for (let i = 0; i < actual.length; i++) {
    const key = elementAt(actual, i);
    const current = getOwnProperty(target, key);
    const required = !extensible || (current !== undefined && !current.configurable);
    if (required && !(key in seen)) complete = false;
  }
  proxyInvariant(complete && (extensible || keys.length === actual.length));
  return keys;
}
