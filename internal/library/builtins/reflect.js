// ECMA-262 28.1 The Reflect Object, in V8's order.

// uses core/conversions.js: toLookupKey
// uses core/define.js: defineGlobal, defineMethods, defineToStringTag
// uses core/descriptors.js: fromPropertyDescriptor, toPropertyDescriptor
// uses core/errors.js: requireCallable, requireObject, typeError
// uses core/methods.js: defineOwnProperty, deleteProperty, getOwnProperty, getPrototypeOf, getWithReceiver
// uses core/methods.js: isExtensible, ownKeys, preventExtensions, setPrototypeOf, setWithReceiver
// uses core/objects.js: createListFromArrayLike
// uses builtins/object.js: requirePrototype

defineToStringTag(defineGlobal('Reflect', defineMethods('Reflect', {}, {
  defineProperty(target, key, attributes) {
    return defineOwnProperty(requireObject(target), toLookupKey(key), toPropertyDescriptor(attributes));
  },
  deleteProperty(target, key) {
    return deleteProperty(requireObject(target), toLookupKey(key));
  },
  apply(target, receiver, list) {
    return $apply(requireCallable(target), receiver, createListFromArrayLike(list));
  },
  construct(target, list, given = undefined) {
    const newTarget = arguments.length > 2 ? given : target;
    if (!$isConstructor(target) || !$isConstructor(newTarget)) throw typeError('the argument is not a constructor');
    return $construct(target, newTarget, createListFromArrayLike(list));
  },
  get(target, key, receiver = undefined) {
    if (arguments.length < 3) return requireObject(target)[key];
    return getWithReceiver(requireObject(target), toLookupKey(key), receiver);
  },
  getOwnPropertyDescriptor(target, key) {
    return fromPropertyDescriptor(getOwnProperty(requireObject(target), toLookupKey(key)));
  },
  getPrototypeOf(target) {
    return getPrototypeOf(requireObject(target));
  },
  has(target, key) {
    return key in requireObject(target);
  },
  isExtensible(target) {
    return isExtensible(requireObject(target));
  },
  ownKeys(target) {
    return ownKeys(requireObject(target));
  },
  preventExtensions(target) {
    return preventExtensions(requireObject(target));
  },
  set(target, key, value, receiver = undefined) {
    return setWithReceiver(requireObject(target), toLookupKey(key), value, arguments.length > 3 ? receiver : target);
  },
  setPrototypeOf(target, prototype) {
    return setPrototypeOf(requireObject(target), requirePrototype(prototype));
  },
})), 'Reflect');
