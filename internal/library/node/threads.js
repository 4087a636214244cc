// The files that the program starts with fork or as a Worker. Each is a program of its own, which
// begins with a fresh realm. So they are alternatives to the main one, and the loader has the
// analysis start again when it learns of one.

// uses core/base.js: Embedder
// uses core/unknown.js: unknownObject
// uses builtins/json.js: anyJSONValue
// uses modules/commonjs.js: runEntryModule
// uses node/builtins.js: requireBuiltin

// kind is 'main', 'fork', 'worker', or 'worker with data' if its workerData is an object.
const Thread = { kind: 'main', entry: $host('entryPath') };

Embedder.runOtherPrograms = (runProgram) => {
  for (let i = 0; i < $host('childCount'); i++) {
    if ($anyBoolean()) continue;
    Thread.kind = $host('childKind', i);
    Thread.entry = $host('childEntry', i);
    runProgram(() => runEntryModule());
    $unreachable();
  }
};

function noteChildProgram(target, kind) {
  const isRelative = $host('processKnown') && $isKnown(target) && typeof target === 'string' && target[0] !== '/';
  const path = $hasSlot(target, 'url') ? requireBuiltin('url').fileURLToPath(target) : isRelative ? requireBuiltin('path').resolve(target) : target;
  if (typeof path !== 'string' || $host('noteChild?', path, kind) !== true) {
    $assume('the file of a forked process or a Worker is not known, and is assumed to be none of those that are analysed');
  }
}

// What arrives by the structured clone algorithm.
function anyClonedValue() {
  return $anyBoolean() ? anyJSONValue() : $unknown();
}

// The arguments of the event 'message' between processes. A server or a socket may come with it.
function anyMessage(isAdvanced) {
  return [isAdvanced ? anyClonedValue() : anyJSONValue(), $oneOf(undefined, unknownObject())];
}
