'use strict';
const { abandon, spend } = require('internal/run');
const { nodeError, invalidType, outOfRange, need } = require('internal/errors');
const { completeClass } = require('internal/missing');

// These work on strings with one byte to a character.
const [encode, decode] = ['hostEncode', 'hostDecode'].map(require('internal/leaves'));
const Encodings = {
  __proto__: null, utf8: 'utf8', 'utf-8': 'utf8', hex: 'hex', base64: 'base64', base64url: 'base64url', ascii: 'ascii', latin1: 'latin1', binary: 'latin1',
  utf16le: 'utf16le', 'utf-16le': 'utf16le', ucs2: 'utf16le', 'ucs-2': 'utf16le',
};

function encodingOf(name) {
  const known = Encodings[`${name ?? 'utf8'}`.toLowerCase() || 'utf8'];
  if (known === undefined) throw nodeError(TypeError, 'ERR_UNKNOWN_ENCODING', `Unknown encoding: ${name}`);
  return known;
}

class Bytes extends Uint8Array {}

function Buffer(value, ...rest) {
  return typeof value === 'number' ? Buffer.alloc(value) : Buffer.from(value, ...rest);
}
Object.setPrototypeOf(Buffer, Uint8Array);
Buffer.prototype = Bytes.prototype;
Object.defineProperty(Bytes.prototype, 'constructor', { value: Buffer });
Object.defineProperty(Buffer, Symbol.species, { value: Bytes });

function allocate(size) {
  if (!(need('number', size, 'size') >= 0)) throw outOfRange('size');
  if (size > 2 ** 24) abandon('it makes a large buffer');
  spend(20 + (size >> 6));
  return new Bytes(size);
}

const isASCII = (text) => !/[^\0-\x7f]/.test(text);

function fromText(text, name) {
  const encoding = encodingOf(name);
  const raw = encoding === 'utf8' && isASCII(text) ? text : encode(text, encoding);
  const bytes = allocate(raw.length);
  for (let i = 0; i < raw.length; i++) bytes[i] = raw.charCodeAt(i);
  return bytes;
}

function rawText(bytes, start = 0, end = bytes.length) {
  let raw = '';
  spend(5 + ((end - start) >> 2));
  for (let i = start; i < end; i++) raw += String.fromCharCode(bytes[i]);
  return raw;
}

function needBytes(value, name) {
  if (!(value instanceof Uint8Array)) throw invalidType(name);
  return value;
}

function compare(a, b) {
  const [x, y] = [rawText(needBytes(a, 'buf1')), rawText(needBytes(b, 'buf2'))];
  return x < y ? -1 : +(x > y);
}

Object.assign(Buffer, {
  poolSize: 8192,
  from(value, offset, length) {
    if (typeof value === 'string') return fromText(value, typeof offset === 'string' ? offset : undefined);
    if (value instanceof ArrayBuffer || value instanceof SharedArrayBuffer) return new Bytes(value, offset, length);
    if (typeof value !== 'object' || value === null) throw invalidType('first argument');
    const plain = value.valueOf?.();
    if (plain !== value && (typeof plain === 'string' || (typeof plain === 'object' && plain !== null))) return Buffer.from(plain, offset, length);
    const list = value.type === 'Buffer' && Array.isArray(value.data) ? value.data : value;
    if (list.length === undefined) throw invalidType('first argument');
    const bytes = allocate(typeof list.length === 'number' && list.length > 0 ? list.length : 0);
    if (bytes.length > 0) bytes.set(list);
    return bytes;
  },
  alloc: (size, fill, encoding) => (fill === undefined || size === 0 ? allocate(size) : allocate(size).fill(fill, 0, size, encoding)),
  allocUnsafe: allocate,
  allocUnsafeSlow: allocate,
  isBuffer: (value) => value instanceof Buffer,
  isEncoding: (name) => typeof name === 'string' && name.toLowerCase() in Encodings,
  compare,
  byteLength(value, encoding) {
    if (typeof value === 'string') return fromText(value, Buffer.isEncoding(encoding) ? encoding : undefined).length;
    if (!ArrayBuffer.isView(value) && !(value instanceof ArrayBuffer)) throw invalidType('string');
    return value.byteLength;
  },
  concat(list, length) {
    if (!Array.isArray(list)) throw invalidType('list');
    const whole = allocate(list.length === 0 ? 0 : length ?? list.reduce((sum, part) => sum + needBytes(part, 'list').length, 0));
    list.reduce((at, part) => at + Buffer.prototype.copy.call(needBytes(part, 'list'), whole, at), 0);
    return whole;
  },
});

function needle(value, encoding) {
  if (typeof value === 'number') return String.fromCharCode(value & 255);
  return rawText(typeof value === 'string' ? fromText(value, encoding) : needBytes(value, 'value'));
}

function search(bytes, method, value, from, encoding) {
  const start = typeof from === 'string' ? NaN : +from;
  if (start < -bytes.length && method === 'lastIndexOf') return -1;
  return rawText(bytes)[method](needle(value, typeof from === 'string' ? from : encoding), start < 0 ? start + bytes.length : start);
}

const clamp = (value, most) => Math.min(Math.max(Math.trunc(value) || 0, 0), most);

Object.assign(Buffer.prototype, {
  toString(name, start, end = this.length) {
    const raw = rawText(this, clamp(start, this.length), clamp(end, this.length)), encoding = encodingOf(name);
    return encoding === 'utf8' && isASCII(raw) ? raw : decode(raw, encoding);
  },
  toJSON() { return { type: 'Buffer', data: [...this] }; },
  slice(start, end) { return this.subarray(start, end); },
  equals(other) { return compare(this, other) === 0; },
  compare(other, ...range) { return compare(this.subarray(range[2], range[3]), needBytes(other, 'target').subarray(range[0], range[1])); },
  indexOf(...list) { return search(this, 'indexOf', ...list); },
  lastIndexOf(...list) { return search(this, 'lastIndexOf', ...list); },
  includes(...list) { return search(this, 'indexOf', ...list) >= 0; },
  copy(target, at = 0, start = 0, end = this.length) {
    if (at < 0 || start < 0 || end < 0 || start > this.length) throw outOfRange('offset');
    const part = this.subarray(start, end).subarray(0, Math.max(0, needBytes(target, 'target').length - at));
    if (part.length > 0) target.set(part, at);
    return part.length;
  },
  write(text, ...rest) {
    const [offset = 0, length = this.length] = rest.filter((value) => typeof value === 'number');
    const bytes = fromText(need('string', text, 'argument'), rest.find((value) => typeof value === 'string'));
    if (offset < 0 || offset > this.length || length < 0 || length > this.length) throw outOfRange('offset');
    if (bytes.length > Math.min(length, this.length - offset) && !isASCII(text)) abandon('it writes a part of a character');
    return bytes.copy(this, offset, 0, length);
  },
  fill(value, ...rest) {
    const [start = 0, end = this.length] = rest.filter((item) => typeof item === 'number');
    const pattern = typeof value === 'string' || value instanceof Uint8Array ? needle(value, rest.find((item) => typeof item === 'string')) : needle(+value);
    if (start < 0 || end < 0 || end > this.length) throw outOfRange('offset');
    for (let i = start; i < end; i++) this[i] = pattern.charCodeAt((i - start) % pattern.length);
    return this;
  },
});
for (const name of ['utf8', 'latin1', 'ascii', 'hex', 'base64', 'base64url', 'ucs2']) {
  Buffer.prototype[`${name}Slice`] = function (start, end) { return this.toString(name, start, end); };
}

function viewOf(bytes, offset, size) {
  if (!Number.isInteger(need('number', offset, 'offset')) || offset < 0 || offset + size > bytes.length) {
    throw bytes.length < size ? nodeError(RangeError, 'ERR_BUFFER_OUT_OF_BOUNDS', 'Attempt to access memory outside buffer bounds') : outOfRange('offset');
  }
  return new DataView(bytes.buffer, bytes.byteOffset + offset, size);
}

for (const [name, size] of Object.entries({ UInt8: 1, Int8: 1, UInt16: 2, Int16: 2, UInt32: 4, Int32: 4, Float: 4, Double: 8 })) {
  const type = { Float: 'Float32', Double: 'Float64' }[name] ?? name.replace('UI', 'Ui');
  const span = 2 ** (8 * size), [least, most] = name[0] === 'U' ? [0, span - 1] : name[0] === 'I' ? [-span / 2, span / 2 - 1] : [-Infinity, Infinity];
  for (const order of size === 1 ? [''] : ['LE', 'BE']) {
    for (const spelling of [name, name.replace('UI', 'Ui')]) {
      Buffer.prototype[`read${spelling}${order}`] = function (offset = 0) { return viewOf(this, offset, size)[`get${type}`](0, order === 'LE'); };
      Buffer.prototype[`write${spelling}${order}`] = function (value, offset = 0) {
        if (+value < least || +value > most) throw outOfRange('value');
        viewOf(this, offset, size)[`set${type}`](0, +value, order === 'LE');
        return offset + size;
      };
    }
  }
}
completeClass('globalThis.Buffer', Buffer);

function base64(text, isValid, from, to) {
  if (!isValid) throw Object.assign(nodeError(Error, 5, 'Invalid character'), { name: 'InvalidCharacterError' });
  return fromText(text, from).toString(to);
}

Object.assign(exports, {
  Buffer,
  kMaxLength: 2 ** 32,
  kStringMaxLength: 536870888,
  INSPECT_MAX_BYTES: 50,
  constants: { MAX_LENGTH: 2 ** 32, MAX_STRING_LENGTH: 536870888 },
  btoa: (text) => base64(`${text}`, !/[^\0-\xff]/.test(text), 'latin1', 'base64'),
  atob: (text) => base64(`${text}`, /^(?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/]{2}(?:==)?|[A-Za-z\d+/]{3}=?)?$/.test(`${text}`.replace(/[\t\n\f\r ]/g, '')), 'base64', 'latin1'),
});
