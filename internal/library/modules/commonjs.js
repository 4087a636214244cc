// CommonJS. A require goes through the same replaceable functions as in Node:
// module.require, Module._load, Module._resolveFilename, module.load,
// Module._extensions and module._compile.

// uses core/base.js: Embedder, Hidden, NoKeys, NodeMajor, Realm
// uses core/define.js: append, builtinNamed, elementAt, linkConstructor, listIncludes, namedBuiltin
// uses core/errors.js: syntaxError
// uses core/methods.js: deleteProperty
// uses core/objects.js: createFromConstructor
// uses builtins/string.js: nativeSlice, nativeStartsWith
// uses modules/imports.js: makeImporter, requireESModule, runEntryESModule
// uses modules/partial.js: PathHints, likelyPrefixOf, requireUnknownName
// uses modules/search.js: lookupPathsOf, resolveFilename, searchPathsOf, unknownFilename
// uses modules/specifiers.js: OpaqueModule, UnknownSpecifier, isListedString, loadUnknownModule, unknownExports
// uses node/builtins.js: requireBuiltin
// uses node/checks.js: needString
// uses node/globals.js: assumeLoaderIgnoresPatches, prepareHostGlobals
// uses node/leaves-text.js: hostMatches
// uses node/names.js: completeNames
// uses node/support.js: anyList, assignMembers, copyEnumerable, invalidValue
// uses node/threads.js: Thread

const ModulePrototype = {};
const ModuleConstructor = linkConstructor('Module', ModulePrototype, function (id = '', parent = undefined) {
  const module = initModule(new.target === undefined ? this : createFromConstructor(new.target, ModulePrototype), id, parent);
  addChildModule(parent, module);
  return module;
});

// originals has the members of Module that Node's loader uses and this one does not.
const Modules = { main: undefined, originals: undefined };

const ModuleMethods = assignMembers('Module.prototype', $create(null), {
  load(filename) {
    if (!isListedString(filename)) return loadUnknownModule(this);
    if (this.filename === null) placeModule(this, filename);
    const handlers = ModuleConstructor._extensions;
    $call(handlers[$host('extname', filename)] || handlers['.js'], handlers, this, filename);
    this.loaded = true;
    return undefined;
  },
  require(id) {
    return ModuleConstructor._load(needString(id), this, false);
  },
  _compile(text, filename) {
    if (!$isKnown(text) || !$isKnown(filename)) return loadUnknownModule(this);
    const id = $host('compileModule', needString(text));
    if (id < 0) throw syntaxError('the text of the module is not valid');
    return runCommonJS(this, id, `${filename}`, true);
  },
});

Embedder.runEntryModule = () => runEntryModule();

function setUpModules() {
  if ($hasOwn(ModuleConstructor, '_cache')) return;
  copyEnumerable(ModulePrototype, ModuleMethods);
  $defineData(ModulePrototype, 'isPreloading', false, Hidden);
  assignMembers('Module', ModuleConstructor, {
    _cache: $create(null),
    _extensions: assignMembers('Module._extensions', $create(null), {
      '.js': (module, filename) => runModuleFile(module, filename),
      '.json': (module, filename) => runModuleFile(module, filename),
      '.node': (module, filename) => runModuleFile(module, filename),
    }),
    _load(request, parent, isMain) {
      if (!isListedString(request)) return requireUnknownName(request, parent);
      void NoKeys[request];
      return requireModule(request, parent, isMain);
    },
    _resolveFilename(request, parent, isMain, options) {
      if (isListedString(request)) return resolveFilename(request, parent, options);
      PathHints.folder = likelyPrefixOf(request);
      return unknownFilename();
    },
    _nodeModulePaths: (dir) => searchPathsOf(needString(dir)),
  });
}

function runEntryModule() {
  setUpModules();
  if ($host('env', 'NODE_OPTIONS')) $assume('NODE_OPTIONS is assumed not to change what the program does');
  const path = Thread.entry;
  const number = $host('moduleAt', path);
  if ($host('moduleKind', number) === 'module') return runEntryESModule(number);
  return requireFile(path, null, true);
}

function mainModule() {
  return Modules.main;
}

function initModule(module, id, parent) {
  $init(module, 'id', id);
  $init(module, 'path', typeof id === 'string' && $isKnown(id) ? $host('dirname', id) : $anyString());
  $init(module, 'exports', {});
  $init(module, 'filename', null);
  $init(module, 'loaded', false);
  $init(module, 'children', []);
  $defineData(module, 'parent', parent, Hidden);
  return module;
}

function addChildModule(parent, child) {
  const children = $isObject(parent) ? parent.children : undefined;
  if ($isArray(children)) append(children, child);
}

function createModule(filename, parent, isMain) {
  const module = initModule($create(ModulePrototype), filename, parent);
  if (isMain) {
    module.id = '.';
    Modules.main = module;
  }
  return module;
}

function placeModule(module, filename) {
  module.filename = filename;
  module.paths = ModuleConstructor._nodeModulePaths($host('dirname', filename));
  return module;
}

function isHostModuleName(request) {
  return $host('isBuiltin', request) && $host('option', 'node');
}

function requireHostModule(request) {
  return requireBuiltin(nativeStartsWith(request, 'node:', 0) ? nativeSlice(request, 5, request.length) : request);
}

function requireModule(request, parent, isMain) {
  if (isHostModuleName(request)) return requireHostModule(request);
  if (request === '') throw invalidValue('the name of the module is empty');
  if (Modules.originals !== undefined) assumeLoaderUnchanged(Modules.originals);
  const filename = ModuleConstructor._resolveFilename(request, parent, isMain);
  return isListedString(filename) ? requireFile(filename, parent, isMain) : unknownExports(UnknownSpecifier);
}

function assumeLoaderUnchanged(originals) {
  const names = $ownNames(originals);
  for (let i = 0; i < names.length; i++) {
    const name = elementAt(names, i);
    if (ModuleConstructor[name] !== originals[name]) $assume(`the replacement of Module.${name} is assumed not to matter to the loading of modules`);
  }
}

function requireFile(filename, parent, isMain) {
  if (isHostModuleName(filename)) return requireHostModule(filename);
  const cache = ModuleConstructor._cache;
  const cached = cache[filename];
  const isCertain = $isKnown(cached);
  if (cached !== undefined) {
    if (!isCertain) cache[filename] = cached; // on this path it is there
    noteRequiredAgain(parent, cached);
    return cached.exports;
  }
  const module = placeModule(createModule(filename, parent, isMain), filename);
  addChildModule(parent, module);
  cache[filename] = module;
  try {
    if (Realm.hasEscapes && mayHaveLostItsWay(module, filename) && $anyBoolean()) runModuleFile(module, filename);
    else module.load(filename);
  } catch (error) {
    deleteProperty(cache, filename);
    removeChildModule(parent, module);
    $rethrow(error, $origin(error));
  }
  return module.exports;
}

// Whether unknown code holds what leads to a file that no hook is needed for.
function mayHaveLostItsWay(module, filename) {
  if (!$isUnknown(module.filename) && !$isUnknown(ModuleConstructor._extensions['.js'])) return false;
  return hostMatches($host('extname?', filename) ?? '', '^(|\\.[cm]?[jt]sx?|\\.json|\\.node)$');
}

function noteRequiredAgain(parent, child) {
  const children = $isObject(parent) ? parent.children : undefined;
  if ($isArray(children) && !listIncludes(children, child)) append(children, child);
}

function removeChildModule(parent, child) {
  const children = $isObject(parent) ? parent.children : undefined;
  if ($isArray(children) && children[children.length - 1] === child) children.length -= 1;
}

function runModuleFile(module, filename) {
  if (!isListedString(filename)) return loadUnknownModule(module);
  const number = $host('moduleAt', filename);
  // A hook that compiles files replaces _compile, and expects their text.
  if (module._compile !== ModuleMethods._compile && $host('extname', filename) !== '.json') {
    return module._compile($host('moduleText', number), filename);
  }
  switch ($host('moduleKind', number)) {
    case 'commonjs':
      return runCommonJS(module, $host('moduleFunction', number), filename, $host('usesImporter', number));
    case 'module':
      return requireESModule(module, number);
    case 'json':
      if ($host('option', 'node')) assumeLoaderIgnoresPatches();
      module.exports = $parseJSON($host('moduleText', number));
      return undefined;
    default:
      module.exports = unknownExports(OpaqueModule);
      return undefined;
  }
}

function runCommonJS(module, id, filename, usesImporter) {
  const exports = module.exports;
  const list = [exports, makeRequire(module, filename), module, filename, $host('dirname', filename)];
  if (usesImporter) append(list, makeImporter(filename));
  prepareHostGlobals(id);
  loadNamedBuiltins(id);
  return $apply($instantiate(id, undefined), exports, list);
}

// Loading one of Node's modules has no effect that can be seen. If it were first
// loaded in a loop that is summarised, its objects would be summaries too.
function loadNamedBuiltins(id) {
  for (let i = 0; $isKnown(i); i++) {
    const name = $host('namedBuiltin?', id, i);
    if (name === undefined) return;
    requireHostModule(name);
  }
}

// Unknown code that holds a module may have changed how it requires, or may not. Its properties
// then no longer tell which file is meant, so the usual way is followed beside them.
/** @param {object} module @param {string} filename its own @param {unknown} id @returns {unknown} the exports */
function requireFrom(module, filename, id) {
  if (!Realm.hasEscapes || !$isUnknown(module.filename) || !isListedString(id) || $anyBoolean()) return module.require(id);
  void NoKeys[id];
  return requireUsually(id, filename, module);
}

/** @param {string} request @param {string} from @param {object} parent @returns {unknown} the exports */
function requireUsually(request, from, parent) {
  if (isHostModuleName(request)) return requireHostModule(request);
  const found = $host('resolve?', request, from, false);
  if (typeof found !== 'number') $unreachable(); // the other way allows any error
  return requireFile($host('modulePath', found), parent, false);
}

function makeRequire(module, filename) {
  const require = namedBuiltin('require', builtinNamed('require', (id) => requireFrom(module, filename, id)));
  const resolve = builtinNamed('require.resolve', (request, options) => ModuleConstructor._resolveFilename(needString(request), module, false, options));
  $init(resolve, 'paths', (request) => lookupPathsOf(needString(request), module));
  $init(require, 'resolve', namedBuiltin('resolve', resolve));
  $init(require, 'main', Modules.main);
  $init(require, 'extensions', ModuleConstructor._extensions);
  $init(require, 'cache', ModuleConstructor._cache);
  return require;
}

function createRequire(filename) {
  setUpModules();
  const name = $isObject(filename) ? filename.href : filename;
  if (typeof name !== 'string') throw invalidValue('the argument is not a file URL or an absolute path');
  const path = $isKnown(name) ? $host('pathOfURL', name) : $anyString();
  if (path === undefined) throw invalidValue('the argument is not a file URL or an absolute path');
  const module = createModule(path, undefined, false);
  if ($isKnown(path)) placeModule(module, path[path.length - 1] === '/' ? `${path}noop.js` : path);
  else module.filename = path;
  return makeRequire(module, module.filename);
}

// The exports of node:module.
function moduleBuiltin() {
  setUpModules();
  const names = [];
  for (let i = 0, name; (name = $host('nodeName', 'modules', i)) !== undefined; i++) {
    if (NodeMajor >= 24 || !nativeStartsWith(name, 'node:', 0)) append(names, name);
  }
  assignMembers('Module', ModuleConstructor, {
    Module: ModuleConstructor,
    builtinModules: names,
    globalPaths: anyList($anyString()),
    createRequire: (filename) => createRequire(filename),
    isBuiltin: (name) => typeof name === 'string' && ($host('isBuiltin?', name) ?? $anyBoolean()),
    findSourceMap: () => undefined,
    wrap: (text) => `(function (exports, require, module, __filename, __dirname) { ${text}\n});`,
  });
  completeNames('module', ModuleConstructor);
  const { wrap, wrapper, _findPath, _resolveLookupPaths } = ModuleConstructor;
  Modules.originals = { wrap, wrapper, _findPath, _resolveLookupPaths };
  return ModuleConstructor;
}
