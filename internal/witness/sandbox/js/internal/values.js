// Copying and comparing data.
'use strict';
const { spend } = require('internal/run');
const { isObject } = require('internal/errors');
const { lacks } = require('internal/missing');

const isPlain = (value) => Array.isArray(value) || Object.prototype.toString.call(value) === '[object Object]';

function clone(value, copies) {
  if (typeof value === 'symbol' || typeof value === 'function') lacks('structuredClone of this value');
  if (!isObject(value)) return value;
  if (copies.has(value)) return copies.get(value);
  if (value instanceof Date) return new Date(+value);
  const copy = value instanceof Map ? new Map() : value instanceof Set ? new Set() : Array.isArray(value) ? new Array(value.length) : isPlain(value) ? {} : lacks('structuredClone of this value');
  copies.set(value, copy);
  spend(20);
  if (value instanceof Map) value.forEach((item, key) => copy.set(clone(key, copies), clone(item, copies)));
  else if (value instanceof Set) value.forEach((item) => copy.add(clone(item, copies)));
  else for (const key of Object.keys(value)) Object.defineProperty(copy, key, { value: clone(value[key], copies), writable: true, enumerable: true, configurable: true });
  return copy;
}

function isDeepEqual(a, b) {
  spend(10);
  if (!isObject(a) || !isObject(b) || a === b) return Object.is(a, b);
  if (typeof a === 'function' || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (a instanceof Date) return +a === +b;
  if (!isPlain(a) && !ArrayBuffer.isView(a)) lacks('a deep comparison of this value');
  const keys = Object.keys(a);
  return a.length === b.length && keys.length === Object.keys(b).length && keys.every((key) => Object.hasOwn(b, key) && isDeepEqual(a[key], b[key]));
}

module.exports = { structuredClone: (value) => clone(value, new Map()), isDeepEqual };
