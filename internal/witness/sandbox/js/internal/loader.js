// CommonJS. The analyzer's own loader finds the files, and only those that it has read can be run.
'use strict';
const { ask, evaluate, settings } = require('internal/engine');
const { run, spend, abandon, eachRun } = require('internal/run');
const { nodeError, need } = require('internal/errors');
const { missingModule, lacks } = require('internal/missing');

const { parse } = JSON;
const KeepAll = 0, KeepDependencies = 1;
const ownFiles = new Set(settings.ownFiles);

// The same question always gets the same answer.
const answers = new Map();
function question(...list) {
  const key = list.join('\0');
  if (!answers.has(key)) answers.set(key, ask('loader', ...list));
  return answers.get(key);
}

const entryPath = question('entryPath');
const functions = new Map();

const notAnalysed = (number) => abandon(`it loads ${question('modulePath', number)}, which the analysis did not`);

function functionOf(number) {
  if (!functions.has(number)) {
    const code = ask('code', question('moduleFunction', number));
    if (code === undefined) notAnalysed(number);
    spend(code[0].length >> 2);
    try {
      functions.set(number, evaluate(...code));
    } catch (error) {
      abandon(`V8 cannot compile ${code[1]}: ${error.message}`);
    }
  }
  spend(100);
  return functions.get(number);
}

function dataOf(number) {
  const text = question('moduleText', number);
  spend(text.length >> 3);
  return parse(text);
}

// The paths of the modules that need not run again: they have used no input, and no module that has.
const kept = new Set();
const mayKeep = (path) => path !== entryPath && (run.keeping === KeepAll || (run.keeping === KeepDependencies && !ownFiles.has(path)));

function loading(path, evaluateModule) {
  const before = run.effects, outer = run.loading;
  run.loading = ownFiles.has(path) ? 'own' : 'dependency';
  try {
    evaluateModule();
  } finally {
    run.loading = outer;
  }
  if (run.effects === before && mayKeep(path)) kept.add(path);
  else run.effects++;
}

function noteReuse(path, isLoaded) {
  if (isLoaded ? !kept.has(path) : !mayKeep(path)) run.effects++;
}

function Module(id = '', parent = undefined) {
  Object.assign(this, { id, path: question('dirname', id), exports: {}, filename: null, loaded: false, children: [], paths: [] });
  Object.defineProperty(this, 'parent', { value: parent, writable: true });
}

Module.prototype.require = function (id) {
  return requireFrom(this, need('string', id, 'id'));
};
Module._cache = Object.create(null);
Module._extensions = new Proxy({ __proto__: null, '.js': () => lacks('a loader'), '.json': () => lacks('a loader') }, { set: () => lacks('a hook of the loader') });

let main, keeping;
let passing = [];
eachRun(() => {
  if (keeping !== run.keeping || (run.input.argv && !run.hadArguments)) {
    run.hadArguments ||= Boolean(run.input.argv);
    passing = Object.keys(Module._cache);
    kept.clear();
  }
  for (const path of passing) if (!kept.has(path)) delete Module._cache[path];
  passing = [];
  keeping = run.keeping;
  main = undefined;
});

const standIns = new Map();

function builtin(request) {
  const name = request.replace(/^node:/, '');
  if (!standIns.has(name)) standIns.set(name, require(name) ?? missingModule(name));
  return standIns.get(name);
}

function moduleError(code, request) {
  return nodeError(code.startsWith('ERR_INVALID') ? TypeError : Error, code, `Cannot find module '${request}'`);
}

function resolve(request, from, byImport) {
  const number = question('resolve', request, from, byImport);
  if (typeof number === 'string') throw moduleError(number, request);
  return number;
}

// Asking for more of a module would have the loader read it.
function requireRead(number) {
  if (!ask('wasRead', question('modulePath', number))) notAnalysed(number);
  return number;
}

function requireFrom(parent, request) {
  if (question('isBuiltin', request) && settings.hosted) return builtin(request);
  if (request === '') throw nodeError(TypeError, 'ERR_INVALID_ARG_VALUE', 'The argument must be a non-empty string');
  return load(resolve(request, parent.filename, false), parent);
}

function createModule(path, parent) {
  const module = (Module._cache[path] = new Module(path, parent));
  module.filename = path;
  passing.push(path);
  if (parent === null) (main = module).id = '.';
  return module;
}

// The arguments of a CommonJS module's function.
const variablesOf = (module) => [module.exports, makeRequire(module), module, module.filename, module.path];

function load(number, parent) {
  const path = question('modulePath', number);
  const cached = Module._cache[path];
  if (cached !== undefined) {
    noteReuse(path, cached.loaded);
    return cached.exports;
  }
  if (!functions.has(number)) requireRead(number);
  const kind = question('moduleKind', number);
  if (kind === 'module') return require('internal/esm').requireModule(number);
  if (kind === 'opaque') lacks(path);
  const module = createModule(path, parent);
  try {
    loading(path, () => {
      if (kind === 'json') module.exports = dataOf(number);
      else Reflect.apply(functionOf(number), module.exports, [...variablesOf(module), question('usesImporter', number) && require('internal/esm').importerFor(path)]);
    });
    module.loaded = true;
  } finally {
    if (!module.loaded) delete Module._cache[path];
  }
  return module.exports;
}

function makeRequire(module) {
  const made = (id) => module.require(id);
  made.resolve = (request, options) => {
    if (options !== undefined) lacks('require.resolve with options');
    return question('isBuiltin', need('string', request, 'request')) ? request : question('modulePath', resolve(request, module.filename, false));
  };
  made.main = main;
  made.extensions = Module._extensions;
  made.cache = Module._cache;
  return made;
}

function runEntry() {
  const number = question('moduleAt', entryPath);
  const use = settings.library ? require('internal/client').use : () => {};
  if (question('moduleKind', number) === 'module') require('internal/esm').runEntry(number, use);
  else use(load(number, null));
}

module.exports = { Module, question, entryPath, functionOf, kept, loading, noteReuse, builtin, moduleError, resolve, requireRead, createModule, variablesOf, load, makeRequire, runEntry };
