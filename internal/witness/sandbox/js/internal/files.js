// The files of a run: those of its input, in a working directory that holds nothing else,
// and those of the program's own packages, which the analyzer's loader knows and a run can only read.
'use strict';
const { run, spend, abandon, eachRun, varies } = require('internal/run');
const { nodeError, invalidType } = require('internal/errors');
const { hint } = require('internal/probes');
const { question } = require('internal/loader');

const cwd = () => ['/tmp/project', '/home/someone/src/Work-2/x'][varies() % 2];
const home = () => ['/home/user', '/Users/Someone'][varies() % 2];

// Bytes by relative path; a folder has null.
let entries, stdin;
eachRun(() => {
  entries = undefined;
  stdin = undefined;
});

function table() {
  run.effects++;
  if (entries !== undefined) return entries;
  entries = new Map([['.', null]]);
  for (const { name, value } of run.input.files ?? []) {
    entries.set(name, require('buffer').Buffer.from(value));
    for (let end = name.indexOf('/'); end >= 0; end = name.indexOf('/', end + 1)) entries.set(name.slice(0, end), null);
  }
  return entries;
}

// All of standard input the first time, and then nothing.
function takeStdin() {
  const text = stdin ?? run.input.stdin ?? '';
  run.effects++;
  run.outcome.stdin = true;
  stdin = '';
  return require('buffer').Buffer.from(text);
}

const Failures = {
  ENOENT: [-2, 'no such file or directory'],
  EEXIST: [-17, 'file already exists'],
  ENOTDIR: [-20, 'not a directory'],
  EISDIR: [-21, 'illegal operation on a directory'],
  ENOTEMPTY: [-39, 'directory not empty'],
};

const unreadable = () => abandon('it reads a file of its package that is not known');

function ownBytes(path) {
  const raw = question('ownBytes', path) ?? unreadable();
  spend(raw.length >> 2);
  return require('buffer').Buffer.from(raw, 'latin1');
}

function ownChildren(path) {
  const length = question('ownEntryCount', path) ?? unreadable();
  spend(20 * length);
  return Array.from({ length }, (_, i) => [question('ownEntryName', path, i), question('ownEntryKind', path, i) === 'folder']);
}

// A path that an operation has been given, which can be looked up later.
class Place {
  constructor(given, syscall, isWritten) {
    const { URL, fileURLToPath } = require('url');
    const text = given instanceof URL ? fileURLToPath(given) : given instanceof Uint8Array ? `${given}` : given;
    if (typeof text === 'number') abandon('it uses a file descriptor');
    if (typeof text !== 'string') throw invalidType('path');
    if (text.includes('\0')) throw nodeError(TypeError, 'ERR_INVALID_ARG_VALUE', "The argument 'path' must be a string without null bytes");
    const path = require('path');
    this.text = text;
    this.syscall = syscall;
    // What is there, if the path is in one of the program's packages.
    this.ownKind = text[0] === '/' && !isWritten ? question('ownKind', text) : undefined;
    if (this.ownKind !== undefined) {
      this.key = '';
      return;
    }
    if (text.length > 80 || /(?:^|\/)\.\.(?:\/|$)|[^/]\/\.?$/.test(text)) abandon('it uses an unusual path');
    // The empty key is never there.
    this.key = text === '' ? '' : text[0] === '/' ? path.relative(cwd(), text) || '.' : path.normalize(text).replace(/\/$/, '');
    if (/^\.\.(?:\/|$)/.test(this.key)) {
      // Programs look for their settings at home, and in each folder above the working directory.
      const isSettings = text.startsWith(`${home()}/.`) || /^(?:\.\.\/)+[^/]*\.[^/.]+$/.test(this.key);
      if (isWritten || !isSettings) abandon('it uses a file outside its working directory');
      this.key = '';
    }
  }

  failure(code) {
    const [errno, words] = Failures[code];
    return Object.assign(nodeError(Error, code, `${code}: ${words}, ${this.syscall} '${this.text}'`), { errno, syscall: this.syscall, path: this.text });
  }

  // The bytes, null for a folder, or undefined.
  find() {
    if (this.ownKind !== undefined) return { file: () => ownBytes(this.text), folder: () => null }[this.ownKind]?.();
    const found = table().get(this.key);
    if (found === undefined && this.key !== '') hint('file', this.key);
    return found;
  }

  absence() {
    return this.failure(this.ancestors().some((key) => table().get(key)) ? 'ENOTDIR' : 'ENOENT');
  }

  get() {
    const found = this.find();
    if (found === undefined) throw this.absence();
    return found;
  }

  ancestors() {
    const parts = this.key.split('/');
    return parts.slice(1).map((_, i) => parts.slice(0, i + 1).join('/'));
  }

  put(content) {
    if (this.key === '' || table().get(this.ancestors().pop() ?? '.') !== null) throw this.absence();
    table().set(this.key, content);
  }

  // The name of each entry of a folder, in order, and whether that is a folder too.
  children() {
    if (this.ownKind !== undefined) return ownChildren(this.text);
    return this.descendants().filter((name) => !name.includes('/')).sort().map((name) => [name, table().get(this.prefix + name) === null]);
  }

  suggestChildren() {
    if (this.key !== '') for (const name of ['a', 'a.json', 'a.txt']) hint('file', this.prefix + name);
  }

  get prefix() { return this.key === '.' ? '' : `${this.key}/`; }

  descendants() {
    const { prefix } = this;
    return [...table().keys()].filter((key) => key !== '.' && key.startsWith(prefix)).map((key) => key.slice(prefix.length));
  }
}

module.exports = { cwd, home, table, takeStdin, Place };
