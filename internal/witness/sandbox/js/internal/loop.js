// The event loop, on a clock that jumps to the next task.
'use strict';
const { runJobs, watchRejections } = require('internal/engine');
const { run, spend, halt, eachRun, varies } = require('internal/run');
const { escaped, need } = require('internal/errors');

// How long a program may run, in milliseconds of its own clock.
const Patience = 20000;

const loop = {
  now: 0,
  // The emitter of 'uncaughtException' and its kin, once the program has used it.
  process: undefined,
  // Set by a server that listens. It takes over the loop, and ends the run.
  supervisor: undefined,
};
let ticks, tasks, rejections, serial;
eachRun(() => {
  ticks = [];
  tasks = [];
  rejections = new Map();
  loop.now = serial = 0;
  loop.supervisor = undefined;
});

watchRejections((promise, handled, reason) => {
  if (handled) rejections.delete(promise);
  else rejections.set(promise, reason);
});

const emit = (...list) => loop.process !== undefined && loop.process.emit(...list);

function fatal(error, end, origin = end === 'rejected' ? 'unhandledRejection' : 'uncaughtException') {
  if (run.halted) halt();
  escaped(error, end);
  try {
    if (emit('uncaughtException', error, origin)) return;
  } catch {}
  halt();
}

function guard(action) {
  try {
    action();
  } catch (error) {
    fatal(error, 'uncaught');
  }
}

function nextTick(callback, ...list) {
  need('function', callback, 'callback');
  run.effects++;
  spend(20);
  ticks.push(list.length === 0 ? callback : () => callback(...list));
}

function drain() {
  for (;;) {
    for (let i = 0; i < ticks.length; i++) guard(ticks[i]);
    ticks = [];
    runJobs();
    if (run.halted) halt();
    if (ticks.length > 0) continue;
    if (rejections.size === 0) return;
    const [[promise, reason]] = rejections;
    rejections.delete(promise);
    guard(() => emit('unhandledRejection', reason, promise) || fatal(reason, 'rejected'));
  }
}

// A task is { action, due, referenced }. Those that are due together run in order.
function schedule(task, delay) {
  cancel(task);
  run.effects++;
  spend(50 + tasks.length);
  task.due = loop.now + delay;
  serial++;
  tasks.push(task);
  return task;
}

function cancel(task) {
  const index = tasks.indexOf(task);
  if (index >= 0) tasks.splice(index, 1);
}

// For the end of an operation of the system. Those take a while, and may overtake each other.
function later(action) {
  const variant = varies();
  const delay = variant % 3 === 0 ? 0.01 : variant % 3 === 1 ? 3 : 3 / (2 + (serial % 64));
  return schedule({ action, referenced: true }, delay);
}

function runNext(deadline) {
  if (!tasks.some((task) => task.referenced) && loop.supervisor === undefined) return false;
  const next = tasks.reduce((best, task) => (best === undefined || task.due < best.due ? task : best), undefined);
  if (next === undefined || next.due > deadline) return false;
  cancel(next);
  loop.now = Math.max(loop.now, next.due);
  guard(next.action);
  drain();
  return true;
}

function runUntil(deadline, isDone) {
  while (!isDone()) {
    if (!runNext(deadline)) return false;
  }
  return true;
}

function exit() {
  if (loop.process !== undefined && !loop.process._exiting) {
    loop.process._exiting = true;
    emit('exit', loop.process.exitCode ?? 0);
  }
  halt();
}

function runToEnd() {
  drain();
  while (loop.process !== undefined || loop.supervisor !== undefined || tasks.length > 0) {
    runUntil(Patience, () => loop.supervisor !== undefined);
    if (loop.supervisor !== undefined) loop.supervisor();
    if (tasks.some((task) => task.referenced)) halt();
    guard(() => emit('beforeExit', loop.process?.exitCode ?? 0));
    drain();
    if (!tasks.some((task) => task.referenced)) guard(exit);
  }
}

module.exports = { loop, guard, fatal, nextTick, drain, schedule, cancel, later, runUntil, runToEnd, exit };
