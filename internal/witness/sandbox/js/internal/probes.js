// Watches what the program compares its input with and looks for in it, and tells the search as hints.
'use strict';
const { settings } = require('internal/engine');
const { run, count, lastCounter, spend, eachRun } = require('internal/run');

const { parse, stringify } = JSON;
const { isArray } = Array;
const MaxHints = 400, MaxText = 300, MaxKeys = 8;
let seen, operand, texts;
eachRun(() => {
  seen = operand = texts = undefined;
});

const flatten = (part) => (typeof part === 'object' ? Object.values(part).map(flatten).join('\0') : part);
const inputText = () => (texts ??= flatten(run.input));

// The kinds are those of input/hint.go.
function hint(kind, from, to = '') {
  if (!run.probing || from.length > 8 * MaxText || to.length > MaxText) return;
  const hints = (run.outcome.hints ??= []);
  const key = `${run.step} ${kind} ${from} ${to}`;
  spend(20);
  if ((seen ??= new Set()).has(key) || hints.length >= MaxHints * (run.step + 1)) return;
  seen.add(key);
  hints.push({ step: run.step, counter: lastCounter(), kind, from, to });
}

function left(value) {
  if (run.probing) operand = value;
  return value;
}

function right(value) {
  if (run.probing && typeof value === typeof operand && value !== operand && (typeof value === 'string' || typeof value === 'number')) {
    offer('replace', `${operand}`, `${value}`);
    offer('replace', `${value}`, `${operand}`);
  }
  return value;
}

// Only a part of the input can be changed.
function offer(kind, from, to) {
  if (typeof from === 'string' && typeof to === 'string' && (inputText().includes(from) || inputText().includes(stringify(from).slice(1, -1)))) hint(kind, from, to);
}

function offerEach(from, choices) {
  let left = MaxKeys;
  for (const choice of choices) {
    if (left-- === 0) return;
    if (choice !== from) offer('replace', from, choice);
  }
}

// V8 compiles a pattern that it has not seen lately.
const compileWork = (pattern) => (run.loading === '' && typeof pattern === 'string' ? 300 + 10 * pattern.length : 0);
const ErrorWork = 600;

function argument(method, value) {
  // The classes are those that start with a capital.
  if (method < 'a') spend(method === 'RegExp' ? compileWork(value) : ErrorWork);
  else if (run.probing) searched(method, operand, value);
  return value;
}

function searched(method, receiver, value) {
  if (typeof receiver === 'string') {
    if (value instanceof RegExp) offer('match', receiver, value.source);
    else if (typeof value !== 'string') return;
    else if (method === 'startsWith') offer('replace', receiver, value + receiver);
    else if (method === 'endsWith') offer('replace', receiver, receiver + value);
    else offer('replace', receiver, `${receiver}${value}${receiver || 'a'}`);
  } else if (typeof value !== 'string') {
    return;
  } else if (receiver instanceof RegExp) {
    offer('match', value, receiver.source);
  } else if (receiver instanceof Map || receiver instanceof Set) {
    offerEach(value, receiver.keys());
  } else if (isArray(receiver)) {
    offerEach(value, receiver);
  }
}

function hash(text) {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = (Math.imul(sum, 31) + text.charCodeAt(i)) | 0;
  return sum >>> 0;
}

// Counts a fact about the data as if it were a place in the code. A validator runs the same code for every key.
function countFact(text) {
  count(hash(text) % settings.spareCounters);
}

// A part of a JSON document of the input, which notes the keys that are read from it.
function watch(value, document, path) {
  if (typeof value !== 'object' || value === null || path.length > 6) return value;
  const keys = isArray(value) ? [] : Object.keys(value);
  for (const key of isArray(value) ? value.keys() : keys) value[key] = watch(value[key], document, [...path, `${key}`]);
  if (isArray(value)) return value;
  const place = path.join().replace(/\b\d+\b/g, '');
  // Code that walks over any keys has no end of facts.
  let hasFacts = path.length < 4 && path.every((key) => key >= 0 || settings.names.has(key));
  return new Proxy(value, {
    ownKeys(target) {
      hasFacts = false;
      return Reflect.ownKeys(target);
    },
    get(target, key, receiver) {
      const found = Reflect.get(target, key, receiver);
      if (typeof key !== 'string' || key === 'then' || key === 'toJSON') return found;
      if (!(key in target)) hint('key', document, stringify([...path, key]));
      else if (hasFacts && keys.includes(key) && settings.names.has(key)) countFact(`${place} ${key} ${isArray(found) ? found.length > 0 : typeof found}`);
      return found;
    },
  });
}

// Only while searching, since a proxy is not quite the object.
function watchJSON() {
  settings.names = new Set(settings.names);
  JSON.parse = {
    parse(text, reviver) {
      const given = run.searching && typeof text === 'string' && inputText().includes(text);
      if (!given) return parse(text, reviver);
      hint('json', text);
      return reviver === undefined ? watch(parse(text), text, []) : parse(text, reviver);
    },
  }.parse;
}

// A record whose missing names the search may fill in.
function watchNames(record, kind) {
  return new Proxy(record, {
    get(target, key) {
      if (typeof key === 'string' && !(key in target)) hint(kind, key);
      return target[key];
    },
  });
}

module.exports = { hint, offer, left, right, argument, watch, watchJSON, watchNames };
