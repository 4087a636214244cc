'use strict';
const { abandon } = require('internal/run');
const { need } = require('internal/errors');
const { Place } = require('internal/files');
const { defineLazy } = require('internal/missing');
const { operations, deferred, Stats, Dirent } = require('internal/file_operations');

for (const [name, operation] of Object.entries(operations)) {
  exports[`${name}Sync`] = operation;
  exports[name] = (...list) => deferred(operation, list.slice(0, -1), need('function', list.at(-1), 'cb'));
}
exports.realpath.native = exports.realpath;
exports.realpathSync.native = exports.realpathSync;

Object.assign(exports, {
  Stats,
  Dirent,
  existsSync: (path) => (typeof path === 'object' ? path !== null : typeof path === 'string' && !path.includes('\0')) && new Place(path, 'access').find() !== undefined,
  writeSync: (fd, data) => (fd === 1 || fd === 2 ? require('buffer').Buffer.byteLength(data) : abandon('it uses a file descriptor')),
  createReadStream(path, options) {
    const stream = new (require('stream').Readable)({ encoding: typeof options === 'string' ? options : options?.encoding, read() {} });
    const { start = 0, end = Infinity, ...rest } = typeof options === 'object' ? options ?? {} : {};
    if (!(Number.isInteger(start) && start >= 0 && typeof end === 'number' && end >= start)) abandon('it reads an unusual part of a file');
    // A server of files passes its own options on, and Node ignores those.
    const given = Object.entries(rest).filter(([key]) => ['fd', 'flags', 'fs', 'signal', 'autoClose', 'emitClose', 'highWaterMark'].includes(key));
    deferred(operations.readFile, [path, Object.fromEntries(given)], (error, content) => {
      if (error) return stream.destroy(error);
      stream.emit('open', 20);
      stream.push(content.subarray(start, end + 1));
      return stream.push(null);
    });
    return Object.assign(stream, { path, close: () => stream.destroy() });
  },
  createWriteStream(path, options) {
    const stream = new (require('stream').Writable)({ write: (chunk, encoding, done) => deferred(operations.appendFile, [path, chunk], done) });
    deferred(operations.writeFile, [path, '', { flag: options?.flags }], (error) => (error ? stream.destroy(error) : stream.emit('open', 20)));
    return Object.assign(stream, { path, close: () => stream.end() });
  },
});
defineLazy(exports, 'promises', true, () => require('fs/promises'));
