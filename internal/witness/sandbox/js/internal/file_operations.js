// The operations of node:fs, in their synchronous form.
'use strict';
const { abandon, varies } = require('internal/run');
const { invalidType, nodeError } = require('internal/errors');
const { Place, table, takeStdin, cwd } = require('internal/files');
const { Buffer } = require('buffer');

function optionsOf(given, known) {
  const options = typeof given === 'string' ? { encoding: given } : given ?? {};
  if (typeof options !== 'object') throw invalidType('options');
  if (Object.keys(options).some((key) => key !== 'encoding' && key !== 'mode' && !known?.includes(key))) abandon('it gives a file operation an unusual option');
  if (options.encoding && !Buffer.isEncoding(options.encoding)) throw nodeError(TypeError, 'ERR_INVALID_ARG_VALUE', "The argument 'encoding' is invalid");
  return options;
}

function describeEntry(prototype, isFolder) {
  const entry = Object.create(prototype);
  for (const kind of ['SymbolicLink', 'FIFO', 'Socket', 'BlockDevice', 'CharacterDevice']) entry[`is${kind}`] = () => false;
  return Object.assign(entry, { isFile: () => !isFolder, isDirectory: () => isFolder });
}

function Stats() {}
function Dirent() {}

function stat(path, options) {
  const place = new Place(path, 'stat');
  if (optionsOf(options, ['throwIfNoEntry']).throwIfNoEntry === false && place.find() === undefined) return undefined;
  const content = place.get();
  const stats = Object.assign(describeEntry(Stats.prototype, content === null), { size: content?.length ?? 4096, mode: content === null ? 0o40755 : 0o100644 });
  for (const name of ['dev', 'ino', 'nlink', 'uid', 'gid', 'rdev', 'blksize', 'blocks']) stats[name] = 1 + varies();
  for (const name of ['atime', 'mtime', 'ctime', 'birthtime']) stats[name] = new Date((stats[`${name}Ms`] = Date.now() - 50));
  return stats;
}

function write(path, data, given, appends) {
  const { encoding, flag = appends ? 'a' : 'w' } = optionsOf(given, ['flag']);
  if (typeof data !== 'string' && !ArrayBuffer.isView(data)) throw invalidType('data');
  const place = new Place(path, 'open', true), old = table().get(place.key);
  if (flag !== 'a' && flag !== 'w') abandon('it opens a file with an unusual flag');
  if (old === null) throw place.failure('EISDIR');
  place.put(Buffer.concat([(flag === 'a' && old) || Buffer.alloc(0), Buffer.from(data, encoding)]));
}

function move(from, to, syscall) {
  const source = new Place(from, syscall, syscall === 'rename'), target = new Place(to, syscall, true);
  const content = source.get();
  if (content === null || table().get(target.key) === null) abandon('it moves or copies a folder');
  target.put(content);
  if (syscall === 'rename' && source.key !== target.key) table().delete(source.key);
}

exports.Stats = Stats;
exports.Dirent = Dirent;
exports.operations = {
  readFile(path, options) {
    const { encoding } = optionsOf(options);
    const content = path === 0 ? takeStdin() : new Place(path, 'open').get();
    if (content === null) throw new Place(path, 'read').failure('EISDIR');
    return encoding ? content.toString(encoding) : Buffer.from(content);
  },
  writeFile: (path, data, options) => write(path, data, options, false),
  appendFile: (path, data, options) => write(path, data, options, true),
  stat,
  lstat: stat,
  access(path, mode) {
    if (mode & 1) abandon('it asks whether a file can be executed');
    new Place(path, 'access').get();
  },
  realpath(path) {
    const place = new Place(path, 'lstat');
    if (place.key === '' && place.ownKind === undefined) abandon('it uses an unusual path');
    place.get();
    return require('path').resolve(cwd(), place.text);
  },
  readdir(path, options) {
    const { withFileTypes } = optionsOf(options, ['withFileTypes']);
    const place = new Place(path, 'scandir');
    place.suggestChildren();
    if (place.get() !== null) throw place.failure('ENOTDIR');
    return place.children().map(([name, isFolder]) => (withFileTypes ? Object.assign(describeEntry(Dirent.prototype, isFolder), { name, parentPath: place.text }) : name));
  },
  mkdir(path, options) {
    const place = new Place(path, 'mkdir', true), old = table().get(place.key);
    const { recursive } = optionsOf(typeof options === 'object' ? options : undefined, ['recursive']);
    if (old === null && recursive) return undefined;
    if (old !== undefined) throw place.failure('EEXIST');
    const made = recursive ? [...place.ancestors(), place.key].filter((key) => !table().has(key)) : [];
    if (place.ancestors().some((key) => table().get(key))) throw place.absence();
    for (const key of made.slice(0, -1)) table().set(key, null);
    place.put(null);
    return made[0] && require('path').resolve(cwd(), made[0]);
  },
  unlink(path) {
    const place = new Place(path, 'unlink', true);
    if (place.get() === null) throw place.failure('EISDIR');
    table().delete(place.key);
  },
  rm(path, options) {
    const place = new Place(path, 'lstat', true), { force, recursive } = optionsOf(options, ['force', 'recursive']);
    if (force && place.find() === undefined) return;
    if (place.get() === null && (!recursive || place.key === '.')) abandon('it removes a folder');
    for (const name of place.descendants()) table().delete(`${place.key}/${name}`);
    table().delete(place.key);
  },
  rename: (from, to) => move(from, to, 'rename'),
  copyFile: (from, to) => move(from, to, 'copyfile'),
};

// Does an operation now, so that its error has the caller's stack, and calls back later.
exports.deferred = (operation, list, callback) => {
  const { later } = require('internal/loop');
  try {
    const result = operation(...list);
    later(() => (result === undefined ? callback(null) : callback(null, result)));
  } catch (error) {
    if (error?.syscall === undefined) throw error;
    later(() => callback(error));
  }
};
