// Follows each error from where it is raised, through the throw statements that pass it on, to its end.
'use strict';
const { settings } = require('internal/engine');
const { run, count, spend, halt, abandon, eachRun } = require('internal/run');

const EngineError = Error;
const { getOwnPropertyDescriptor } = Object;
const ofHost = new WeakSet();
const ownFiles = new Set(settings.ownFiles);
// What unwinding the stack costs.
const ThrowWork = 250;
let records, unread, lastPrimitive;
eachRun(() => {
  records = unread = lastPrimitive = undefined;
});

// An error that Node would raise too. Any other that comes from a file of the host is a flaw of that file.
function nodeError(Class, code, message) {
  const error = new Class(message);
  error.code = code;
  ofHost.add(error);
  return error;
}

const invalidType = (name) => nodeError(TypeError, 'ERR_INVALID_ARG_TYPE', `The "${name}" argument is of the wrong type`);
const outOfRange = (name) => nodeError(RangeError, 'ERR_OUT_OF_RANGE', `The value of "${name}" is out of range`);

function need(type, value, name) {
  if (typeof value !== type || value === null) throw invalidType(name);
  return value;
}

const isObject = (value) => (typeof value === 'object' && value !== null) || typeof value === 'function';

// The frames that only pass a call on.
const Transparent = /node:internal\/(?:probes|language|missing|client):/;

// The innermost frame of a stack that is in one of the program's files, and what lies above it.
function siteOf(stack) {
  const site = { file: '', line: 0, column: 0, under: '' };
  for (const frame of stack.split('\n    at ').slice(1)) {
    const found = /^(?:async )?(?:[^/]* \()?(\/.*):(\d+):(\d+)\)?$/.exec(frame);
    if (frame.includes('eval at ')) return site;
    if (found !== null) return { file: found[1], line: +found[2], column: +found[3], under: site.under };
    if (!/\bnode:/.test(frame)) site.under ||= 'builtin';
    else if (!Transparent.test(frame)) site.under = 'host';
  }
  return site;
}

function here() {
  spend(2000);
  return siteOf(`${new EngineError().stack}`);
}

function describe(error, record) {
  spend(1200);
  const stack = getOwnPropertyDescriptor(error, 'stack') && error.stack;
  const message = getOwnPropertyDescriptor(error, 'message')?.value;
  if (typeof stack !== 'string' || typeof message !== 'string') return;
  if (/^(?:Maximum call stack size|Invalid string length|Array buffer allocation failed)/.test(message)) abandon('it reaches a limit of the engine');
  // V8 has parsed the function again, to quote the callee.
  if (/is not (?:a function|a constructor|iterable)/.test(message)) spend(6000);
  record.site = siteOf(stack.slice(Math.max(0, stack.indexOf(message)) + message.length));
  record.message = message.slice(0, 300);
  record.name = error instanceof TypeError ? 'TypeError' : error instanceof ReferenceError ? 'ReferenceError' : '';
  if (record.site.under === 'host' && !ofHost.has(error)) abandon(`the host fails: ${record.message}`);
}

// The record of a value that is being thrown. One that no throw statement has seen before comes from the engine or the host.
function recordOf(value, byStatement) {
  if (!isObject(value)) {
    if (lastPrimitive === undefined || !Object.is(lastPrimitive.value, value)) lastPrimitive = { value, record: { step: run.step } };
    return lastPrimitive.record;
  }
  let record = (records ??= new Map()).get(value);
  if (record === undefined) {
    records.set(value, (record = { step: run.step }));
    if (!byStatement || ofHost.has(value) || unread?.has(value)) describe(value, record);
  }
  return record;
}

function publish(record) {
  const errors = (run.outcome.errors ??= []);
  if (errors.length < 64 && !errors.includes(record)) errors.push(record);
}

function caught(error) {
  if (run.halted) halt();
  if (!isObject(error)) return;
  // Only a built-in raises these, so they are neither a caught finding nor a flaw of the host. Reading a stack is slow.
  if (error instanceof URIError || error instanceof SyntaxError) {
    spend(ThrowWork);
    if (!records?.has(error)) (unread ??= new Set()).add(error);
    return;
  }
  const record = recordOf(error, false);
  if (record.name && ownFiles.has(record.site.file)) publish(record);
}

// `end` is 'uncaught' or 'rejected'.
function escaped(error, end) {
  const record = recordOf(error, false);
  record.end = end;
  record.step = run.step;
  publish(record);
}

class Throw {
  constructor(counter) {
    this.counter = counter;
  }

  set value(value) {
    const throws = (recordOf(value, true).throws ??= []);
    if (!throws.includes(this.counter)) throws.push(this.counter);
  }
}

function thrown(counter) {
  count(counter);
  spend(ThrowWork);
  return new Throw(counter);
}

function assertionFailed() {
  publish({ step: run.step, site: here(), end: 'assertion' });
}

module.exports = { nodeError, invalidType, outOfRange, need, isObject, caught, thrown, escaped, assertionFailed };
