// Sets up a realm, and gives the function that runs the program once. The files of this folder are
// CommonJS modules: those in node/ are Node's, and those in internal/ are what the program cannot require.
'use strict';

/* global ask, embedder, memory, settings */

const [evaluate, runJobs, watchRejections] = embedder;
const { parse } = JSON;
const engine = { ask, evaluate, runJobs, watchRejections, memory, settings: parse(settings) };
const modules = new Map([['internal/engine', { exports: engine }]]);

// Gives undefined for a name that has no file.
function load(name) {
  let module = modules.get(name);
  if (module !== undefined) return module.exports;
  const text = ask('file', name);
  if (text === undefined) return undefined;
  modules.set(name, (module = { exports: {} }));
  evaluate(`(function (exports, require, module) {${text}\n})`, `node:${name}`)(module.exports, load, module);
  if (!name.startsWith('internal/')) load('internal/missing').complete(name, module.exports);
  return module.exports;
}

return load('internal/main');
