// The program: it runs the entries, and then whatever they have left to do.

// uses core/base.js: Embedder, Realm
// uses core/jobs.js: runJobs
// uses core/unknown.js: escapeValue, runEscapedFunctions

function main() {
  const runProgram = Embedder.runProgram;
  if (runProgram !== undefined && $host('option', 'node')) {
    Embedder.runOtherPrograms(runProgram);
    return runProgram(() => runEntries());
  }
  try {
    runWithoutHost();
  } catch (error) {
    $report($origin(error), error, false);
  }
  return undefined;
}

function runWithoutHost() {
  runEntries();
  runJobs();
  while (Realm.hasEscapes && $anyBoolean()) {
    runEscapedFunctions();
    runJobs();
  }
}

function runEntries() {
  if ($host('option', 'script')) {
    const count = $host('scriptCount');
    for (let i = 0; i < count; i++) $call($instantiate($host('script', i), undefined), GlobalObject);
    return;
  }
  const exports = $call(Embedder.runEntryModule, undefined);
  if ($host('option', 'library')) useAsLibrary(exports);
}

// The client is unknown code that holds the exports, and calls them in later turns.
function useAsLibrary(exports) {
  $assume('the clients of the library are assumed to change only what they are given');
  escapeValue(exports);
}
