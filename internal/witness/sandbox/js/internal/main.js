// One run of the program.
'use strict';
const { ask, evaluate, runJobs, settings } = require('internal/engine');
const { run, count, branch, begin, stop } = require('internal/run');
const { caught, thrown } = require('internal/errors');
const { left, right, argument, watchJSON } = require('internal/probes');
const { guard, runToEnd } = require('internal/loop');

const { parse, stringify } = JSON;
const { deleteProperty } = Reflect;
const prototypes = [Object.prototype, Array.prototype, Function.prototype, String.prototype];

evaluate(`let ${settings.hooks}; (hooks) => { [${settings.hooks}] = hooks; }`, 'node:internal/hooks')([count, branch, thrown, caught, left, right, argument]);
require('internal/language');
require('internal/globals');
if (settings.searching) watchJSON();

function start() {
  if (settings.scripts.length === 0) return require('internal/loader').runEntry();
  for (const id of settings.scripts) evaluate(...ask('code', id));
  return undefined;
}

// Takes back what an input has made the program add to the prototypes, and reports whether it could.
// What the first run has added is the work of modules, which may stay loaded.
let lasting;
function cleanPrototypes() {
  const added = [];
  for (const prototype of prototypes) for (const key in prototype) added.push([prototype, key]);
  lasting ??= new Set(added.map(([, key]) => key));
  return added.every(([prototype, key]) => lasting.has(key) || deleteProperty(prototype, key)) && Array.prototype.length === 0;
}

module.exports = (input, fuel, variant, probing, keeping) => {
  run.input = parse(input);
  run.outcome = { __proto__: null };
  run.variant = variant;
  run.probing = probing;
  run.searching = settings.searching;
  run.keeping = keeping;
  begin(fuel);
  try {
    guard(start);
    runToEnd();
  } catch (error) {
    if (!run.halted) run.outcome.abandoned = `the host fails: ${error?.message}`;
  }
  stop();
  runJobs();
  if (!cleanPrototypes()) run.outcome.spoilt = true;
  return stringify(run.outcome);
};
