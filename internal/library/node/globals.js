// The globals that Node adds to the language. Most come from a module, when first read.

// uses core/base.js: Configurable, Hidden
// uses core/define.js: appendAll, defineGlobal, defineMethods, defineToStringTag, defineValue
// uses core/jobs.js: enqueueJob
// uses builtins/error-stack.js: StackTraces
// uses builtins/error.js: ErrorConstructor
// uses builtins/symbol.js: SymbolAsyncDispose, SymbolConstructor, SymbolDispose
// uses node/builtins.js: hostModules, requireBuiltin
// uses node/checks.js: needFunction
// uses node/foreign.js: hostStandIn
// uses node/support.js: assignMembers, defineLazy
// uses node/timers.js: TimerFunctions

// Pairs of a global and the module that exports it.
const LazyGlobals = [
  'console', 'internal/console', 'process', 'internal/process', 'Buffer', 'internal/buffer',
  'URL', 'internal/url', 'URLSearchParams', 'internal/search_params',
  'DOMException', 'internal/event_target', 'AbortController', 'internal/event_target', 'AbortSignal', 'internal/event_target',
  'Event', 'internal/event_target', 'EventTarget', 'internal/event_target', 'CustomEvent', 'internal/event_target',
  'TextEncoder', 'internal/encoding', 'TextDecoder', 'internal/encoding',
  'Headers', 'internal/fetch', 'Response', 'internal/fetch', 'performance', 'internal/performance', 'crypto', 'internal/web_crypto',
];

const PreloadedModules = appendAll(['process.std', 'internal/stdio'], LazyGlobals);
// The words that would load a module, separated by spaces: all of them, and those whose module is not loaded yet.
const preloading = { allWords: '', words: '' };

const UnmodelledGlobalNames = [
  'TransformStream', 'TransformStreamDefaultController', 'WritableStream', 'WritableStreamDefaultController',
  'WritableStreamDefaultWriter', 'ReadableStream', 'ReadableStreamDefaultReader', 'ReadableStreamBYOBReader',
  'ReadableStreamBYOBRequest', 'ReadableByteStreamController', 'ReadableStreamDefaultController', 'ByteLengthQueuingStrategy',
  'CountQueuingStrategy', 'TextEncoderStream', 'TextDecoderStream', 'CompressionStream', 'DecompressionStream',
  'BroadcastChannel', 'MessageChannel', 'MessagePort', 'MessageEvent', 'Blob', 'File', 'Performance', 'PerformanceEntry',
  'PerformanceMark', 'PerformanceMeasure', 'PerformanceObserver', 'PerformanceObserverEntryList', 'PerformanceResourceTiming',
  'FormData', 'Request', 'Crypto', 'CryptoKey', 'SubtleCrypto',
];

const NodeFunctions = defineMethods('global', {}, {
  queueMicrotask(callback) {
    const job = needFunction(callback);
    enqueueJob(() => job());
  },
  structuredClone: (...list) => requireBuiltin('internal/clone').structuredClone(list),
  atob: (...list) => requireBuiltin('internal/encoding').atob(list),
  btoa: (...list) => requireBuiltin('internal/encoding').btoa(list),
  fetch: (input, init = undefined) => requireBuiltin('internal/fetch').fetch(input, init),
});

const unmodelledGlobals = $create(null);

function defineNodeGlobals() {
  defineToStringTag(GlobalObject, 'global');
  defineValue(SymbolConstructor, 'dispose', SymbolDispose, 0);
  defineValue(SymbolConstructor, 'asyncDispose', SymbolAsyncDispose, 0);
  StackTraces.defaultFormatter = defineValue(ErrorConstructor, 'prepareStackTrace', (error, trace) => $anyString(), Hidden);
  assignMembers('global', GlobalObject, TimerFunctions);
  assignMembers('global', GlobalObject, NodeFunctions);
  $init(GlobalObject, 'global', GlobalObject);
  for (let i = 0; i < LazyGlobals.length; i += 2) defineLazy(GlobalObject, LazyGlobals[i], LazyGlobals[i + 1], Configurable);
  preloading.allWords = 'process.send';
  for (let i = 0; i < PreloadedModules.length; i += 2) preloading.allWords += ` ${PreloadedModules[i]}`;
  preloading.words = preloading.allWords;
  for (let i = 0; i < UnmodelledGlobalNames.length; i++) {
    const name = UnmodelledGlobalNames[i];
    unmodelledGlobals[name] = defineGlobal(name, hostStandIn(name, true));
  }
}

// Node's loader reads files with the exports of node:fs, and the model does not.
function assumeLoaderIgnoresPatches() {
  const fs = hostModules.fs?.exports;
  if ($hasSlot(fs, 'ownReader') && $ownValue(fs, 'readFileSync') !== $getSlot(fs, 'ownReader')) {
    $assume('a replacement of fs.readFileSync is assumed not to matter to the loading of modules');
  }
}

// A module that is first loaded under an unknown condition may exist twice after
// it. So the likely ones are loaded before a file that names them starts to run.
function prepareHostGlobals(id) {
  assumeLoaderIgnoresPatches();
  const awaited = $isKnown(preloading.words) ? preloading.words : preloading.allWords;
  if (!$host('mentions', id, awaited)) return;
  let words = 'process.send';
  for (let i = 0; i < PreloadedModules.length; i += 2) {
    if (hostModules[PreloadedModules[i + 1]] !== undefined) continue;
    if ($host('mentions', id, PreloadedModules[i])) requireBuiltin(PreloadedModules[i + 1]);
    else words += ` ${PreloadedModules[i]}`;
  }
  // Once it is a plain property, a test of it narrows it.
  if ($host('mentions', id, 'process.send')) void requireBuiltin('process').send;
  preloading.words = words;
}
