// ES modules. The loader has made each a generator, whose first step hands out a getter for each
// export and whose second evaluates it. Its imports are the properties of a `with` around it.
'use strict';
const { run, halt, eachRun } = require('internal/run');
const { nodeError } = require('internal/errors');
const { fatal, later } = require('internal/loop');
const { lacks } = require('internal/missing');
const loader = require('internal/loader');

const { question } = loader;
const records = new Map();
eachRun(() => {
  for (const [number, record] of records) if (!loader.kept.has(record.path)) records.delete(number);
});

const listOf = (count, number, item) => Array.from({ length: question(count, number) }, (_, i) => item(i));

function recordOf(number) {
  let record = records.get(number);
  if (record !== undefined) return record;
  const [kind, path, interop] = ['moduleKind', 'modulePath', 'usesInterop'].map((name) => question(name, number));
  records.set(number, (record = { number, kind, path, interop, state: 'new', dependencies: [] }));
  if (kind === 'builtin') record.exports = loader.builtin(path);
  if (kind !== 'module') return record;
  if (question('isOpen', number)) lacks('export * from a module whose names are not known');
  const imports = Object.create(null);
  const [names, body] = loader.functionOf(number)(imports);
  const variables = interop ? loader.variablesOf(loader.createModule(path, path === loader.entryPath ? null : undefined)) : [];
  record.generator = body(record, question('usesImporter', number) && importerFor(path, number), ...variables);
  record.generator.next();
  record.dependencies = listOf('dependencyCount', number, (i) => recordOf(question('dependency', number, i)));
  record.awaits = question('moduleAwaits', number) || record.dependencies.some((other) => other.awaits);
  names.forEach((name, i) => Object.defineProperty(imports, name, { get: readerOf(question('importModule', number, i), question('importKey', number, i)) }));
  return record;
}

// key is the index of a getter, the name of a property, or null for the namespace.
function readerOf(owner, key) {
  if (owner === null) return () => undefined;
  const record = recordOf(owner);
  if (typeof key === 'number') return record.getters[key];
  if (key === null) return () => namespaceOf(record);
  if (record.kind === 'module') return () => namespaceOf(record)[key];
  return () => {
    const { exports } = record;
    if (key === 'module.exports') return exports;
    if (key !== 'default') return exports?.[key];
    return record.interop && record.kind === 'commonjs' && exports?.__esModule ? exports.default : exports;
  };
}

function namespaceOf(record) {
  if (record.kind !== 'module' && record.interop) return record.exports?.__esModule ? record.exports : { __proto__: record.exports, default: record.exports };
  if (record.namespace !== undefined) return record.namespace;
  const { number } = record;
  const namespace = (record.namespace = Object.create(null, { [Symbol.toStringTag]: { value: 'Module' } }));
  listOf('memberCount', number, (i) => Object.defineProperty(namespace, question('memberName', number, i), {
    enumerable: true,
    get: readerOf(question('memberModule', number, i), question('memberKey', number, i)),
  }));
  return Object.preventExtensions(namespace);
}

function evaluateNow(record) {
  if (record.kind === 'builtin') return;
  if (record.kind !== 'module') {
    record.exports = loader.load(question('moduleAt', record.path), undefined);
  } else if (record.state === 'failed') {
    lacks('a module that has failed before');
  } else if (record.state !== 'new') {
    loader.noteReuse(record.path, record.state === 'done');
  } else {
    record.state = 'running';
    try {
      loader.loading(record.path, () => {
        record.dependencies.forEach(evaluateNow);
        record.generator.next();
      });
      record.state = 'done';
    } finally {
      if (record.state !== 'done') record.state = 'failed';
    }
  }
}

// Those that wait for top-level await run one after the other.
async function evaluate(record) {
  if (!record.awaits) return evaluateNow(record);
  run.effects++;
  if (record.state !== 'new') return undefined;
  record.state = 'running';
  for (const other of record.dependencies) {
    if (other.awaits) await evaluate(other);
    else evaluateNow(other);
  }
  await record.generator.next();
  record.state = 'done';
  return undefined;
}

function linked(number, request) {
  if (typeof number === 'string') throw loader.moduleError(number, request);
  return recordOf(number);
}

function requireModule(number) {
  const record = linked(question('link', number), question('modulePath', number));
  if (record.awaits) throw nodeError(Error, 'ERR_REQUIRE_ASYNC_MODULE', 'require() cannot be used on an ESM graph with top-level await');
  evaluateNow(record);
  const namespace = namespaceOf(record);
  return 'module.exports' in namespace ? namespace['module.exports'] : namespace;
}

function importerFor(path, number) {
  const importer = async (specifier, options) => {
    const request = `${specifier}`;
    run.effects++;
    if (!question('isBuiltin', request)) loader.requireRead(loader.resolve(request, path, true));
    const record = linked(question('import', request, path, `${options?.with?.type ?? ''}`), request);
    await new Promise(later);
    await evaluate(record);
    return namespaceOf(record);
  };
  if (number !== undefined) {
    importer.meta = {
      __proto__: null,
      dirname: question('dirname', path),
      filename: path,
      resolve: (specifier) => question('moduleURL', loader.resolve(`${specifier}`, path, true)),
      url: question('moduleURL', number),
    };
    if (require('internal/engine').settings.node >= 22) importer.meta.main = path === loader.entryPath;
  }
  return importer;
}

function runEntry(number, use) {
  const record = recordOf(number);
  if (record.interop && !record.awaits) {
    evaluateNow(record);
    use(namespaceOf(record));
    return;
  }
  (async () => {
    try {
      await undefined;
      await evaluate(record);
      use(namespaceOf(record));
    } catch (error) {
      if (run.halted) halt();
      // Node runs the entry as a promise.
      fatal(error, 'uncaught', 'unhandledRejection');
    }
  })();
}

module.exports = { requireModule, importerFor, runEntry };
