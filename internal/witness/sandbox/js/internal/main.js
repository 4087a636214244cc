// One run of the program.
'use strict';
const { ask, evaluate, runJobs, settings } = require('internal/engine');
const { run, count, branch, begin, stop } = require('internal/run');
const { caught, thrown } = require('internal/errors');
const { left, right, argument, watchJSON } = require('internal/probes');
const { guard, runToEnd } = require('internal/loop');

const { parse, stringify } = JSON;
const { getOwnPropertyNames } = Object;
const prototypes = [Object.prototype, Array.prototype];

evaluate(`let ${settings.hooks}; (hooks) => { [${settings.hooks}] = hooks; }`, 'node:internal/hooks')([count, branch, thrown, caught, left, right, argument]);
require('internal/language');
require('internal/globals');
if (settings.searching) watchJSON();

function start() {
  if (settings.scripts.length === 0) return require('internal/loader').runEntry();
  for (const id of settings.scripts) evaluate(...ask('code', id));
  return undefined;
}

const sizeOfPrototypes = () => getOwnPropertyNames(prototypes[0]).length + getOwnPropertyNames(prototypes[1]).length + prototypes[1].length;
let firstSize;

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
  // The next run would find what this one has added.
  if ((firstSize ??= sizeOfPrototypes()) !== sizeOfPrototypes()) run.outcome.spoilt = true;
  return stringify(run.outcome);
};
