'use strict';
const { settings } = require('internal/engine');
const { varies } = require('internal/run');
const { need, isObject, invalidType } = require('internal/errors');
const { nextTick } = require('internal/loop');
const { defineLazy, lacks } = require('internal/missing');
const { isDeepEqual } = require('internal/values');

// The text of an object is not Node's. It differs between the runs that check a witness, so that none rests on it.
function inspect(value) {
  if (isObject(value)) return ['{ a: 1 }', "[\n  'object'\n]"][varies() % 2];
  return typeof value === 'string' ? `'${JSON.stringify(value).slice(1, -1)}'` : typeof value === 'bigint' ? `${value}n` : Object.is(value, -0) ? '-0' : String(value);
}
Object.assign(inspect, { custom: Symbol.for('nodejs.util.inspect.custom'), defaultOptions: { depth: 2 } });

const plain = (value) => (typeof value === 'string' ? value : inspect(value));
const numeric = (convert) => (value) => (typeof value === 'symbol' ? 'NaN' : inspect(typeof value === 'bigint' ? value : convert(value)));
const Formats = { s: plain, d: numeric(Number), i: numeric(parseInt), f: numeric(parseFloat), j: (value) => JSON.stringify(value), o: inspect, O: inspect, c: () => '' };

function format(...list) {
  if (typeof list[0] !== 'string' || list.length === 1) return list.map(plain).join(' ');
  const rest = list.slice(1);
  const head = list[0].replace(/%([sdifjoOc%])/g, (whole, letter) => (letter === '%' ? '%' : rest.length === 0 ? whole : Formats[letter](rest.shift())));
  return [head, ...rest.map(plain)].join(' ');
}

function promisify(original) {
  return need('function', original, 'original')[promisify.custom] ?? function (...list) {
    return new Promise((resolve, reject) => {
      original.call(this, ...list, (error, value) => (error ? reject(error) : resolve(value)));
    });
  };
}
promisify.custom = Symbol.for('nodejs.util.promisify.custom');

class TextEncoder {
  get encoding() { return 'utf-8'; }
  encode(text = '') { return new Uint8Array(require('buffer').Buffer.from(`${text}`)); }
  encodeInto() { lacks('TextEncoder.encodeInto'); }
}

class TextDecoder {
  constructor(encoding = 'utf-8', options = undefined) {
    Object.assign(this, { encoding: /^utf-?8$/i.test(encoding) ? 'utf-8' : lacks(`the encoding ${encoding}`), fatal: Boolean(options?.fatal), ignoreBOM: Boolean(options?.ignoreBOM) });
  }

  decode(data = new Uint8Array(0)) {
    if (!ArrayBuffer.isView(data) && !(data instanceof ArrayBuffer)) throw invalidType('input');
    const text = require('buffer').Buffer.from(data.buffer ?? data, data.byteOffset, data.byteLength).toString();
    return /[\ufffd\ufeff]/.test(text) ? lacks('decoding text that is not plain UTF-8') : text;
  }
}

Object.assign(exports, {
  inspect, format, promisify, TextEncoder, TextDecoder,
  formatWithOptions: (options, ...list) => format(...list),
  isDeepStrictEqual: isDeepEqual,
  isArray: Array.isArray,
  _extend: (target, source) => Object.assign(target, isObject(source) ? source : {}),
  deprecate: (original) => original,
  debuglog: () => Object.assign(() => {}, { enabled: false }),
  styleText: (style, text) => need('string', text, 'text'),
  stripVTControlCharacters: (text) => (need('string', text, 'str').includes('\x1b') ? lacks('util.stripVTControlCharacters') : text),
  inherits(Class, Parent) {
    if (Class == null || Parent?.prototype === undefined) throw invalidType('superCtor');
    Object.defineProperty(Class, 'super_', { value: Parent, writable: true, configurable: true });
    Object.setPrototypeOf(Class.prototype, Parent.prototype);
  },
  callbackify: (original) => function (...list) {
    const callback = need('function', list.pop(), 'last argument');
    original.apply(this, list).then((value) => nextTick(callback, null, value), (error) => nextTick(callback, error));
  },
});
if (settings.node < 24) {
  for (const type of ['String', 'Number', 'Boolean', 'Function', 'Undefined']) exports[`is${type}`] = (value) => typeof value === type.toLowerCase();
}
defineLazy(exports, 'types', true, () => require('util/types'));
defineLazy(exports, 'parseArgs', true, () => require('internal/parse_args'));
