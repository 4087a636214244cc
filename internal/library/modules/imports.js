// The ways into an ES module: as the entry, by import() and by require.

// uses core/base.js: Embedder, NoKeys, NodeMajor
// uses core/define.js: builtinNamed
// uses core/errors.js: requireObject
// uses core/jobs.js: enqueueJob, hasJobs
// uses core/promises.js: expectHandler, newPromise, rejectPromise, resolvePromise
// uses modules/evaluate.js: evaluateModule, executeESModule, settleModule, startEvaluation, throwIfFailed
// uses modules/namespace.js: importedNamespace, moduleNamespace, requiredNamespace
// uses modules/partial.js: importUnknownName
// uses modules/records.js: ModuleRecords, createModuleRecord, executeForeignModule, linkImports, linkModules
// uses modules/records.js: moduleRecord
// uses modules/search.js: unknownFilename
// uses modules/specifiers.js: moduleError
// uses node/exit.js: uncaughtException
// uses node/leaves-text.js: hostMatches
// uses node/loop.js: runLater
// uses node/support.js: assignMembers
// uses node/threads.js: Thread

// The turns of the job queue that Node's loader takes where it does not wait for a file.
const JobsToImport = NodeMajor >= 24 ? 9 : NodeMajor >= 22 ? 12 : 14;
const JobsToImportAgain = NodeMajor === 22 ? 7 : 6;
const JobsToRefuseImport = NodeMajor >= 22 ? 4 : 3;
// No loader takes that many.
const MostJobsToImport = 1000000;

// Returns the namespace, which fills as the module runs.
function runEntryESModule(number) {
  const record = moduleRecord(number);
  // A compiler would have made CommonJS of it, which starts before any job.
  if (!linkModules(record) && record.interop) startEvaluation(record);
  else enqueueJob(() => evaluateModule(record, () => undefined, (error, origin) => failEntry(error, origin)));
  return moduleNamespace(record, number);
}

// Handlers of 'uncaughtException' hear of it as a rejection.
function failEntry(error, origin) {
  return $host('option', 'node') ? uncaughtException(error, origin, 'unhandledRejection') : $rethrow(error, origin);
}

function requireESModule(module, number) {
  const path = $host('modulePath', number);
  const linked = $host('link', number);
  if (typeof linked === 'string') throw moduleError(linked, path);
  const record = moduleRecord(number);
  if (record.status === 'evaluating' && !record.interop) throw moduleError('ERR_REQUIRE_CYCLE_MODULE', path);
  if (linkModules(record) || record.awaits) throw moduleError('ERR_REQUIRE_ASYNC_MODULE', path);
  if (record.interop) module.exports = requiredNamespace(record, number);
  if (startEvaluation(record).status === 'waiting') throw moduleError('ERR_REQUIRE_ASYNC_MODULE', path);
  if (record.interop) return;
  const namespace = requiredNamespace(record, number);
  module.exports = 'module.exports' in namespace ? namespace['module.exports'] : namespace;
}

// The function that stands for the keyword in import(…) and import.meta.
function makeImporter(from) {
  return builtinNamed('import', (specifier, options) => importDynamically(specifier, options, from));
}

Embedder.importerFor = (id) => {
  const from = $host('referrer', id);
  if (from === undefined) return undefined;
  $assume('import() in evaluated text is assumed to start from the file that spells out that text');
  return makeImporter(from);
};

function makeModuleImporter(number, path) {
  const importer = makeImporter(path);
  $init(importer, 'meta', assignMembers('import.meta', $create(null), {
    dirname: $host('dirname', path),
    filename: path,
    resolve: (specifier) => resolveImportURL(`${specifier}`, path),
    url: $host('moduleURL', number),
  }));
  if (NodeMajor >= 22) $init(importer.meta, 'main', path === Thread.entry && !hostMatches(importer.meta.url, '[?#]'));
  return importer;
}

function resolveImportURL(specifier, from) {
  const found = $host('resolve?', specifier, from, true);
  if (found === undefined) return unknownFilename();
  if (typeof found === 'number') return $host('moduleURL', found);
  // Node gives the URL of a file that does not exist, but not of such a package.
  const isPath = specifier[0] === '.' || specifier[0] === '/';
  if (!isPath && $anyBoolean()) throw moduleError(found, specifier);
  return $anyString();
}

// ECMA-262 13.3.10.2 EvaluateImportCall
function importDynamically(specifier, options, from) {
  const promise = expectHandler(newPromise(), $awaited());
  try {
    const name = `${specifier}`;
    const type = importedType(options);
    const number = $host('import?', name, from, type);
    if (typeof number === 'string') throw moduleError(number, name);
    if (number === undefined) importUnknownName(promise, name, type, from);
    else startImport(promise, $host('key', number));
  } catch (error) {
    const origin = $origin(error);
    afterJobs(JobsToRefuseImport, () => rejectPromise(promise, error, origin));
  }
  return promise;
}

// The number of the module is a key.
function startImport(promise, number) {
  if (ModuleRecords[number] !== undefined) afterJobs(JobsToImportAgain, () => finishImport(promise, number));
  else if ($host('plainCount', number) === 1 && (NodeMajor >= 22 || !$host('needsReading', number))) afterJobs(JobsToImport, () => finishImport(promise, number));
  else afterReading(() => finishImport(promise, number));
}

function importedType(options) {
  if (options === undefined) return '';
  const attributes = requireObject(options).with ?? (NodeMajor < 22 ? options.assert : undefined);
  return attributes === undefined ? '' : `${requireObject(attributes).type ?? ''}`;
}

function finishImport(promise, number) {
  void NoKeys[number];
  return evaluateImport(promise, number);
}

function evaluateImport(promise, number) {
  const onFailure = (error, origin) => rejectPromise(promise, error, origin);
  const count = $host('plainCount', number);
  if (count === 0) return evaluateGraph(promise, number, onFailure);
  try {
    if (ModuleRecords[number] === undefined) {
      for (let i = 0; i < count - 1; i++) runPlainModule($host('plainModule', number, i));
    }
    const record = runPlainModule(number);
    const namespace = importedNamespace(record, moduleNamespace(record, number));
    return enqueueJob(() => resolvePromise(promise, namespace));
  } catch (error) {
    return onFailure(error, $origin(error));
  }
}

function evaluateGraph(promise, number, onFailure) {
  const record = moduleRecord(number);
  const awaits = linkModules(record);
  const namespace = moduleNamespace(record, number);
  const onDone = () => resolvePromise(promise, namespace);
  // A module with top-level await takes a job to reach its first pause.
  return awaits ? enqueueJob(() => evaluateModule(record, onDone, onFailure)) : evaluateModule(record, onDone, onFailure);
}

// Without cycles and top-level await, a module can be linked and run as soon as
// its imports have run. Then, where it may or may not have been loaded before,
// the two cases meet only after it has run in both, which keeps them precise. And
// its number never comes from the heap, where it may be merged with others.
function runPlainModule(number) {
  const loaded = ModuleRecords[number];
  if (loaded !== undefined) {
    ModuleRecords[number] = loaded; // on this path it is there
    if (loaded.status === 'new') linkModules(loaded);
    if (loaded.status === 'linked') startEvaluation(loaded);
    throwIfFailed(loaded);
    return loaded;
  }
  const record = createModuleRecord(number, 'evaluating');
  try {
    linkImports(record, number);
    if ($host('moduleKind', number) === 'module') executeESModule(record, number);
    else executeForeignModule(record, number);
  } catch (error) {
    settleModule(record, { error, origin: $origin(error) });
    throwIfFailed(record);
  }
  settleModule(record, undefined);
  return record;
}

// Lets other jobs go first for some turns. Without any, the wait cannot be seen.
function afterJobs(turns, run) {
  enqueueJob(() => (turns > 1 && hasJobs() ? afterJobs(turns - 1, run) : run()));
}

// Node 20 reads a module's file in the background, so any timer may come first. Later
// versions read it at once, and take more turns the more it imports.
function afterReading(run) {
  if (NodeMajor >= 22) afterJobs($anyInteger(JobsToImport, MostJobsToImport), run);
  else if ($host('option', 'node')) runLater(run);
  else enqueueJob(run);
}
