// The global sealjs, and the globals of Node.
'use strict';
const { settings } = require('internal/engine');
const { run, eachRun } = require('internal/run');
const { assertionFailed, isObject, need } = require('internal/errors');
const { guard } = require('internal/loop');
const { defineLazy, fill } = require('internal/missing');

const { stringify } = JSON;
let taken;
eachRun(() => {
  taken = 0;
});

// The kinds are those of input/values.go: a count of choices, or one of the negative numbers below.
function take(kind) {
  run.effects++;
  (run.outcome.kinds ??= []).push(kind);
  return run.input.values?.[taken++] ?? '';
}

// Gives '' for what has no literal.
function spell(value) {
  if (isObject(value) || typeof value === 'symbol') return '';
  return typeof value === 'string' ? stringify(value) : typeof value === 'bigint' ? `${value}n` : `${value}`;
}

Object.defineProperty(globalThis, 'sealjs', {
  writable: true,
  configurable: true,
  value: {
    string: () => take(-1),
    number: () => +take(-2),
    boolean: () => take(-3) === '1',
    oneOf(...choices) {
      const index = take(choices.length);
      const choice = choices[/^\d{1,6}$/.test(index) ? index % choices.length : 0];
      if (!settings.searching) (run.outcome.choices ??= []).push(spell(choice));
      return choice;
    },
    assert(condition) {
      if (!condition) assertionFailed();
    },
    show() {},
  },
});

// By module, the globals that it exports.
const Exported = {
  buffer: 'Buffer atob btoa',
  url: 'URL URLSearchParams',
  util: 'TextEncoder TextDecoder',
  perf_hooks: 'performance',
  timers: 'setTimeout setInterval setImmediate clearTimeout clearInterval clearImmediate',
  'internal/signals': 'AbortController AbortSignal Event EventTarget DOMException',
  'internal/values': 'structuredClone',
};

delete globalThis.console;
if (settings.hosted) {
  globalThis.global = globalThis;
  globalThis.queueMicrotask = (job) => void Promise.resolve(need('function', job, 'callback')).then(guard).catch(() => {});
  Object.defineProperty(globalThis, Symbol.toStringTag, { value: 'global', configurable: true });
  for (const name of ['process', 'console']) defineLazy(globalThis, name, false, () => require(name));
  defineLazy(globalThis, 'crypto', true, () => require('crypto').webcrypto);
  for (const [module, names] of Object.entries(Exported)) {
    for (const name of names.split(' ')) defineLazy(globalThis, name, /^[a-z]/.test(name), () => require(module)[name]);
  }
  fill('globalThis', globalThis);
}
