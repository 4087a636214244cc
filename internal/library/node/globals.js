// The globals that Node adds to the language. Most come from a module, when first read.

// uses core/base.js: Configurable, Hidden, Writable
// uses core/define.js: appendAll, defineMethods, defineToStringTag, defineValue
// uses core/jobs.js: enqueueJob
// uses builtins/error-stack.js: StackTraces
// uses builtins/error.js: ErrorConstructor
// uses builtins/symbol.js: SymbolAsyncDispose, SymbolConstructor, SymbolDispose
// uses node/builtins.js: hostModules, requireBuiltin
// uses node/checks.js: needFunction
// uses node/names.js: completeNames
// uses node/support.js: assignMembers, defineLazy
// uses node/timers.js: TimerFunctions

// Pairs of a global and the module that exports it.
const LazyGlobals = [
  'console', 'internal/console', 'process', 'internal/process', 'Buffer', 'internal/buffer',
  'URL', 'internal/url', 'URLSearchParams', 'internal/search_params',
  'DOMException', 'internal/event_target', 'AbortController', 'internal/event_target', 'AbortSignal', 'internal/event_target',
  'Event', 'internal/event_target', 'EventTarget', 'internal/event_target', 'CustomEvent', 'internal/event_target',
  'TextEncoder', 'internal/encoding', 'TextDecoder', 'internal/encoding',
  'Headers', 'internal/headers', 'performance', 'internal/performance', 'crypto', 'internal/web_crypto',
  'navigator', 'internal/navigator', 'Blob', 'internal/blob', 'FormData', 'internal/blob',
  'ReadableStream', 'internal/web_readable', 'WritableStream', 'internal/web_writable', 'TransformStream', 'internal/web_transform',
];

const PreloadedModules = appendAll([
  'process.std', 'internal/stdio', 'Request(', 'internal/fetch', 'Response(', 'internal/fetch',
  'Response.json', 'internal/fetch', 'fetch(', 'internal/fetch', 'File([', 'internal/blob',
], LazyGlobals);

// The same for those that are rare, or whose names are common words.
const RareGlobals = [
  'Request', 'internal/fetch', 'Response', 'internal/fetch', 'File', 'internal/blob',
  'ReadableStreamDefaultReader', 'internal/web_readable', 'ReadableStreamDefaultController', 'internal/web_readable',
  'WritableStreamDefaultWriter', 'internal/web_writable', 'WritableStreamDefaultController', 'internal/web_writable',
  'TransformStreamDefaultController', 'internal/web_transform', 'TextEncoderStream', 'internal/web_transform',
  'TextDecoderStream', 'internal/web_transform', 'CompressionStream', 'internal/web_transform', 'DecompressionStream', 'internal/web_transform',
  'CountQueuingStrategy', 'internal/web_transform', 'ByteLengthQueuingStrategy', 'internal/web_transform',
];
const globalModules = $create(null);

// The words that would load a module, separated by spaces: all of them, and those whose module is not loaded yet.
const preloading = { allWords: '', words: '' };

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
  defineLazyGlobals(LazyGlobals);
  defineLazyGlobals(RareGlobals);
  preloading.allWords = 'process.send';
  for (let i = 0; i < PreloadedModules.length; i += 2) preloading.allWords += ` ${PreloadedModules[i]}`;
  preloading.words = preloading.allWords;
  completeNames('globalThis', GlobalObject);
}

function defineLazyGlobals(pairs) {
  for (let i = 0; i < pairs.length; i += 2) {
    globalModules[pairs[i]] = pairs[i + 1];
    defineLazy(GlobalObject, pairs[i], pairs[i + 1], Configurable);
  }
}

// An export that is the same as a global, whatever the program has made of that.
function defineGlobalAlias(target, name, flags) {
  if (name in globalModules) defineLazy(target, name, globalModules[name], flags);
  else $defineData(target, name, unmodelledGlobals[name] ?? NodeFunctions[name], flags | Writable);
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
  if (!$host('names?', id, awaited)) return;
  let words = 'process.send';
  for (let i = 0; i < PreloadedModules.length; i += 2) {
    if (hostModules[PreloadedModules[i + 1]] !== undefined) continue;
    if ($host('names?', id, PreloadedModules[i])) requireBuiltin(PreloadedModules[i + 1]);
    else words += ` ${PreloadedModules[i]}`;
  }
  // Once it is a plain property, a test of it narrows it.
  if ($host('names?', id, 'process.send')) void requireBuiltin('process').send;
  preloading.words = words;
}
