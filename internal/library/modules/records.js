// The modules that import reaches, and their bindings. $host has resolved every
// import to the module that owns it; here each becomes a function that reads it.

// uses core/conversions.js: toObject
// uses core/define.js: append, appendAll, elementAt
// uses core/errors.js: typeError
// uses core/objects.js: hasOwnProperty
// uses language/coroutines.js: asyncGeneratorEnqueue, generatorResume
// uses modules/commonjs.js: ModuleConstructor, createModule, makeRequire, placeModule, requireHostModule
// uses modules/imports.js: makeModuleImporter
// uses modules/namespace.js: importedNamespace, moduleNamespace
// uses modules/specifiers.js: OpaqueModule, unknownExports
// uses node/globals.js: prepareHostGlobals
// uses node/threads.js: Thread

const ModuleRecords = $create(null);

// On a weak heap objects are grouped by their first slot. This keeps the loader's apart from the program's, which may escape.
/** @template T @param {T} object @returns {T} */
function ofLoader(object) {
  $setSlot(object, 'isOfLoader', true);
  return object;
}

function moduleRecord(number) {
  return ModuleRecords[number] ?? createModuleRecord(number, 'new');
}

// The record of a module in a graph that has been walked, so that it surely exists.
function linkedRecord(number) {
  return ModuleRecords[number] ?? $unreachable();
}

function createModuleRecord(number, status) {
  const kind = $host('moduleKind', number);
  const record = ofLoader({
    number,
    kind,
    status, // 'new', 'linked', 'evaluating', 'waiting' (for top-level await) and 'evaluated'
    interop: $host('usesInterop', number),
    dependencies: ofLoader([]),
    namespace: undefined,
    compiledNamespace: undefined,
    failure: undefined,

    // For an ES module.
    awaits: kind === 'module' && $host('moduleAwaits', number),
    generator: undefined,
    getters: undefined,
    imports: ofLoader([]),
    commonJS: undefined,

    // For any other.
    exports: undefined,
    snapshot: $create(null),

    // For evaluation.
    index: 0,
    ancestor: 0,
    cycleRoot: undefined,
    order: 0, // not 0 while it waits
    pending: 0,
    parents: ofLoader([]),
    promise: undefined,
  });
  if (kind === 'module') declareModule(record, number);
  else if (kind === 'builtin') record.exports = requireHostModule($host('modulePath', number));
  ModuleRecords[number] = record;
  return record;
}

// Runs the module's generator up to its first pause, where it has set record.getters.
function declareModule(record, number) {
  const path = $host('modulePath', number);
  const list = [record, $host('usesImporter', number) ? makeModuleImporter(number, path) : undefined];
  if ($host('usesInterop', number)) {
    const module = (ModuleConstructor._cache[path] ??= placeModule(createModule(path, undefined, path === Thread.entry), path));
    record.commonJS = module;
    appendAll(list, [module.exports, makeRequire(module, path), module, path, $host('dirname', path)]);
  }
  const id = $host('moduleFunction', number);
  prepareHostGlobals(id);
  record.generator = $apply($instantiate(id, undefined), undefined, list);
  stepModule(record);
}

function stepModule(record) {
  return record.awaits ? asyncGeneratorEnqueue(record.generator, 0, undefined) : generatorResume(record.generator, 0, undefined);
}

// ECMA-262 16.2.1.5.1 Link. Returns whether a module that it linked has top-level await.
function linkModules(root) {
  let awaits = false;
  const queue = ofLoader([root]);
  const reached = ofLoader([]);
  for (let i = 0; i < queue.length; i++) {
    const record = elementAt(queue, i);
    if (record.status !== 'new') continue;
    record.status = 'linked';
    awaits ||= record.awaits;
    linkDependencies(record, record.number);
    appendAll(queue, record.dependencies);
    append(reached, record);
  }
  for (let i = 0; i < reached.length; i++) linkImports(elementAt(reached, i), elementAt(reached, i).number);
  return awaits;
}

function linkDependencies(record, number) {
  for (let i = 0, count = $host('dependencyCount', number); i < count; i++) {
    $init(record.dependencies, i, moduleRecord($host('dependency', number, i)));
  }
}

function linkImports(record, number) {
  for (let i = 0, count = $host('importCount', number); i < count; i++) {
    $init(record.imports, i, bindingReader($host('importModule', number, i), $host('importKey', number, i), true));
  }
}

// key is the index of a getter, the name of a property, or null for the namespace.
function bindingReader(owner, key, isImport) {
  if (owner === null) return () => undefined;
  const record = linkedRecord(owner);
  if (typeof key === 'number') return elementAt(record.getters, key);
  const kind = $host('moduleKind', owner);
  let reader;
  if (key === null || kind === 'module') {
    const namespace = moduleNamespace(record, owner);
    reader = key === null ? () => importedNamespace(record, namespace) : () => namespace[key];
  } else {
    if (isImport && kind === 'builtin') snapshotBuiltinExport(record, key);
    reader = () => readExport(record, key);
  }
  $setSlot(reader, 'readsProperty', true);
  return reader;
}

// A program that patches a built-in module does not change what has been imported from it by name.
function snapshotBuiltinExport(record, name) {
  if (record.interop || name === 'default' || $isExotic(record.exports) || name in record.snapshot) return;
  record.snapshot[name] = record.exports[name];
}

function readExport(record, name) {
  const exports = record.exports;
  if (name === 'module.exports' && record.interop) return exports;
  if (name === 'default') return record.interop && record.kind === 'commonjs' && exports?.__esModule ? exports.default : exports;
  return name in record.snapshot ? record.snapshot[name] : exports?.[name];
}

// The helpers that the code of an ES module calls to use an imported name.

function readImport(record, index) {
  return readBinding(elementAt(record.imports, index));
}

function isImportUninitialized(record, index) {
  return isBindingUninitialized(elementAt(record.imports, index));
}

function assignImport() {
  throw typeError('an imported name is assigned to');
}

// Gives undefined in a dead zone. The caller raises that error, so that it is
// reported where the name is used and not in its getter.
function readBinding(reader) {
  if ($hasSlot(reader, 'readsProperty')) return reader();
  try {
    return reader();
  } catch {
    return undefined;
  }
}

function isBindingUninitialized(reader) {
  try {
    if (!$hasSlot(reader, 'readsProperty')) reader();
    return false;
  } catch {
    return true;
  }
}

// Runs a module that is not an ES module, and takes the values of the names that Node detects.
function executeForeignModule(record, number) {
  const kind = $host('moduleKind', number);
  if (kind === 'builtin') return;
  record.exports = kind === 'opaque' ? unknownExports(OpaqueModule) : ModuleConstructor._load($host('modulePath', number), undefined, false);
  if (record.interop) return;
  for (let i = 0, count = $host('memberCount', number); i < count; i++) {
    const name = $host('memberName', number, i);
    if (name !== 'default') record.snapshot[name] = ownExportOf(record.exports, name);
  }
}

function ownExportOf(exports, name) {
  try {
    return hasOwnProperty(toObject(exports), name) ? exports[name] : undefined;
  } catch {
    return undefined;
  }
}
