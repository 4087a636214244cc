// The state of the current run, its coverage and its fuel.
'use strict';
const { memory } = require('internal/engine');

// See sandbox.go for the layout.
const counts = new Int32Array(memory[0]);
const log = new Int32Array(memory[1]);
const touched = new Int32Array(memory[2]);
const LogWork = 0, LogLength = 1, LogStart = 2, StepEnds = -1;

// Code that a run visits once is slower than that of a loop: it is out of the caches, and seldom optimised.
const FirstVisit = 30;

// Unwinds the program once the run is over. Every counter and catch clause throws it again.
const HALT = Object.freeze(Object.create(null));

let fuel = 0, size = 0, allowance = 0, last = 0;
const resets = [];

const run = {
  input: undefined,
  // What Go is told; see outcome.go.
  outcome: undefined,
  halted: true,
  // 0 while the program starts, and then the number of the request or call that it is given.
  step: 0,
  // Counts the uses of inputs and of the event loop. A module that makes none can stay loaded.
  effects: 0,
  // How the clock, chance and the order of events are chosen.
  variant: 0,
  // Which modules stay loaded from the last run; see Keeping in sandbox.go.
  keeping: 0,
  // 'own' or 'dependency' while such a module loads.
  loading: '',
  // Whether any run in this realm has been given arguments.
  hadArguments: false,
  searching: false,
  probing: false,
};

function count(n) {
  last = n;
  if (counts[n]++ === 0) touched[size++] = n;
  if (--fuel < 0) abandon('it takes too long');
  return true;
}

const lastCounter = () => last;

function branch(n, condition) {
  count(condition ? n : n + 1);
  return condition;
}

// Charges for work that no counter sees.
function spend(amount) {
  if ((fuel -= amount) < 0) abandon('it takes too long');
}

// Ends the run, without unwinding.
function stop() {
  if (run.halted) return;
  run.halted = true;
  log[LogWork] += allowance - fuel;
  fuel = -1;
  endStep();
}

function halt() {
  stop();
  throw HALT;
}

// Ends a run of which it is not known how it would go on in Node.
function abandon(reason) {
  if (!run.halted) run.outcome.abandoned = reason;
  halt();
}

// Logs each counter that has run, with the rough size of its count in the three low bits.
function endStep() {
  let end = log[LogLength];
  for (let i = 0; i < size; i++) {
    const n = touched[i], times = counts[n];
    counts[n] = 0;
    if (end < log.length - 1) log[end++] = n * 8 + (times < 4 ? times - 1 : times < 8 ? 3 : times < 16 ? 4 : times < 40 ? 5 : times < 100 ? 6 : 7);
  }
  if (end < log.length) log[end++] = StepEnds;
  log[LogLength] = end;
  log[LogWork] += size * FirstVisit;
  size = 0;
}

function nextStep() {
  endStep();
  run.step++;
}

function begin(given) {
  for (let i = 0; i < size; i++) counts[touched[i]] = 0;
  size = 0;
  log[LogLength] = LogStart;
  log[LogWork] = 0;
  fuel = allowance = given;
  run.halted = false;
  run.step = 0;
  for (let i = 0; i < resets.length; i++) resets[i]();
}

// Has reset called now, and before each later run.
function eachRun(reset) {
  resets.push(reset);
  reset();
}

// Notes that the run has seen something that its input does not decide.
function varies() {
  run.outcome.varies = true;
  return run.variant;
}

module.exports = { run, count, lastCounter, branch, spend, stop, halt, abandon, nextStep, begin, eachRun, varies };
