// Prepares a real Node for one run of a random program, and writes down what the program does.
'use strict';
const { mkdirSync, openSync, symlinkSync, writeFileSync, writeSync } = require('fs');
const { isProxy } = require('util').types;

const [seed, probes, functions] = JSON.parse(process.env.FUZZ_SETTINGS);
const records = openSync(process.env.FUZZ_RECORDS, 'w');
const record = (event, id, condition) => void writeSync(records, `${JSON.stringify({ event, id, condition })}\n`);

// The files that the grammar names.
mkdirSync('dir/sub', { recursive: true });
writeFileSync('a.txt', 'one\ntwo\n');
writeFileSync('empty', '');
writeFileSync('dir/b.json', '{"n":1}');
symlinkSync('a.txt', 'link');

let state = seed;
function pick(values) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return values[(state >>> 16) % values.length];
}
globalThis.sealjs = {
  number: () => pick([0, 1, 2, 3, -1, 0.5, 16, NaN]),
  string: () => pick(['', 'a', 'abc', '0', 'é', 'a=1&b', 'a b', '\0']),
  boolean: () => pick([true, false]),
  oneOf: (...values) => pick(values),
};

// A condition on the expression that is false for the value.
function differs(expression, value) {
  if (Number.isNaN(value)) return `!Number.isNaN(${expression})`;
  if (typeof value === 'bigint') return `${expression} !== ${value}n`;
  if (typeof value === 'string' && value.length <= 200) return `${expression} !== ${JSON.stringify(value)}`;
  if (value === null || ['undefined', 'boolean', 'number'].includes(typeof value)) return `${expression} !== ${value}`;
  return `typeof ${expression} !== '${typeof value}'`;
}

// An object is described by its class and its public fields, without what docs/node.md leaves open.
function* conditions(value) {
  yield differs('v', value);
  if (typeof value !== 'object' || value === null || isProxy(value)) return;
  for (const kind of [Array, Uint8Array, Buffer, Promise, Error, TypeError, RangeError]) {
    if (value instanceof kind) yield `!(v instanceof ${kind.name})`;
  }
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    yield differs('v?.length', value.length);
    yield differs('v?.[0]', value[0]);
    return;
  }
  if (value instanceof Error) yield differs('v?.code', value.code);
  for (const [key, field] of Object.entries(Object.getOwnPropertyDescriptors(value))) {
    const isOpen = key.startsWith('_') || (key === 'info' && value instanceof Error);
    if (field.enumerable && 'value' in field && !isOpen) yield differs(`v?.[${JSON.stringify(key)}]`, field.value);
  }
}

Object.defineProperty(globalThis, 'began', { get: () => record('began') });
for (let id = 0; id < functions; id++) Object.defineProperty(globalThis, `e${id}`, { get: () => record('enter', id) });
for (let id = 0; id < probes; id++) {
  globalThis[`p${id}`] = (value) => {
    for (const condition of conditions(value)) record('see', id, condition);
    return value;
  };
}
process.on('uncaughtExceptionMonitor', () => record('threw'));

// A program may leave a server or a stream open. What it has done until then counts.
const { reallyExit } = process;
setTimeout(() => reallyExit(0), 1000).unref();
