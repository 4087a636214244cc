// ECMA-262 10.4.6 Module Namespace Exotic Objects. The slot 'readers' has a
// function for each name that is known before the program runs, and 'open' lists
// the modules whose exports add theirs.

// uses core/base.js: Configurable, Enumerable, Hidden, SymbolToStringTag, Writable
// uses core/define.js: append, appendAll, elementAt, listIncludes
// uses core/descriptors.js: dataDescriptor, isCompatiblePropertyDescriptor
// uses core/errors.js: referenceError
// uses core/exotic.js: backedHooks, backingOf, createBacked
// uses core/objects.js: enumerableOwnKeys, hasEnumerableOwnProperty
// uses core/ordinary.js: ordinaryDefineOwnProperty, ordinaryGetOwnProperty
// uses builtins/array-sort.js: sortList
// uses modules/records.js: bindingReader, isBindingUninitialized, linkedRecord, readBinding
// uses node/support.js: copyEnumerable

const NamespaceHooks = backedHooks({
  getOwnProperty(o, key) {
    if (typeof key === 'symbol') return ordinaryGetOwnProperty(backingOf(o), key);
    return namespaceHas(o, key) ? dataDescriptor(namespaceGet(o, key), Writable | Enumerable) : undefined;
  },
  defineOwnProperty(o, key, descriptor) {
    if (typeof key === 'symbol') return ordinaryDefineOwnProperty(backingOf(o), key, descriptor);
    if (!namespaceHas(o, key)) return false;
    const current = dataDescriptor(namespaceGet(o, key), 0);
    if (descriptor.writable === false) return false;
    return isCompatiblePropertyDescriptor(false, descriptor, dataDescriptor(current.value, Writable | Enumerable)) &&
      (!descriptor.hasValue || $sameValue(descriptor.value, current.value));
  },
  has: (o, key) => (typeof key === 'symbol' ? key in backingOf(o) : namespaceHas(o, key)),
  get: (o, key) => (typeof key === 'symbol' ? backingOf(o)[key] : namespaceGet(o, key)),
  set: () => false,
  deleteProperty: (o, key) => (typeof key === 'symbol' ? !(key in backingOf(o)) : !namespaceHas(o, key)),
  ownKeys: (o) => appendAll(namespaceNames(o), [SymbolToStringTag]),
});

function moduleNamespace(record, number) {
  const made = record.namespace;
  if (made !== undefined) return made;
  const readers = $create(null);
  const open = $host('isOpen', number) ? [record] : [];
  const namespace = (record.namespace = createNamespace(readers, open)); // a member may be the namespace itself
  for (let i = 0, count = $host('memberCount', number); i < count; i++) {
    readers[$host('memberName', number, i)] = bindingReader($host('memberModule', number, i), $host('memberKey', number, i), false);
  }
  for (let i = 0, count = $host('openCount', number); i < count; i++) append(open, linkedRecord($host('openModule', number, i)));
  return namespace;
}

// What import * and import() give. For compiled code that depends on the exports.
function importedNamespace(record, namespace) {
  const exports = record.exports;
  if (!record.interop || !$isObject(exports) || $isExotic(exports)) return namespace;
  return exports.__esModule ? exports : (record.compiledNamespace ??= compiledNamespace(exports));
}

// What TypeScript makes of import * for a CommonJS module: an ordinary object that forwards to it.
function compiledNamespace(exports) {
  const namespace = {};
  const keys = $enumerableKeys(exports);
  for (let i = 0; i < keys.length; i++) {
    const key = elementAt(keys, i);
    $defineAccessor(namespace, key, () => exports[key], undefined, Enumerable | Configurable);
  }
  $defineData(namespace, 'default', exports, Enumerable);
  return namespace;
}

function createNamespace(readers, open) {
  const namespace = createBacked(NamespaceHooks, null);
  $defineData(backingOf(namespace), SymbolToStringTag, 'Module', 0);
  $preventExtensions(backingOf(namespace));
  $setSlot(namespace, 'readers', readers);
  $setSlot(namespace, 'open', open);
  return namespace;
}

// What require gives for an ES module. It has __esModule too, if compiled code
// would otherwise take all of it for the default export.
function requiredNamespace(record, number) {
  const namespace = moduleNamespace(record, number);
  const readers = $getSlot(namespace, 'readers');
  if ('__esModule' in readers || !(record.interop || 'default' in readers)) return namespace;
  if (!$hasSlot(namespace, 'facade')) {
    const marked = $create(null);
    copyEnumerable(marked, readers);
    if (record.interop) $defineData(marked, '__esModule', () => true, Hidden);
    else marked.__esModule = () => true;
    $setSlot(namespace, 'facade', createNamespace(marked, $getSlot(namespace, 'open')));
  }
  return $getSlot(namespace, 'facade');
}

// The exports, of those that the namespace takes whole, that have this key.
function openExportsWith(namespace, key) {
  const open = $getSlot(namespace, 'open');
  for (let i = 0; i < open.length; i++) {
    const exports = elementAt(open, i).exports;
    // A module without a model must not look like a promise to import().
    if (key === 'default' || !$isObject(exports) || (key === 'then' && $isExotic(exports))) continue;
    if ($hasSlot(exports, 'hostName') || hasEnumerableOwnProperty(exports, key)) return exports;
  }
  return undefined;
}

function namespaceHas(namespace, key) {
  return key in $getSlot(namespace, 'readers') || openExportsWith(namespace, key) !== undefined;
}

function namespaceGet(namespace, key) {
  const reader = $getSlot(namespace, 'readers')[key];
  if (reader === undefined) return openExportsWith(namespace, key)?.[key];
  const value = readBinding(reader);
  if (value === undefined && isBindingUninitialized(reader)) throw referenceError('the export is not initialised yet');
  return value;
}

function namespaceNames(namespace) {
  const names = $enumerableKeys($getSlot(namespace, 'readers'));
  const open = $getSlot(namespace, 'open');
  for (let i = 0; i < open.length; i++) {
    const exports = elementAt(open, i).exports;
    const keys = $isObject(exports) ? enumerableOwnKeys(exports) : [];
    for (let k = 0; k < keys.length; k++) {
      const key = elementAt(keys, k);
      if (typeof key === 'string' && key !== 'default' && !listIncludes(names, key)) append(names, key);
    }
  }
  return sortList(names, (a, b) => (a < b ? -1 : +(a > b)));
}
