// The streams and watchers of node:fs.

// uses core/define.js: argumentAt
// uses node/checks.js: Expect, checkOptions, needFunction
// uses node/foreign.js: unmodelledValues
// uses node/loop.js: runLater, runSoon
// uses node/names.js: completeClass
// uses node/support.js: anyCount, assignMembers, callbackAmong, deriveConstructor, instanceFor, mayFail, optionOf
// uses node/support.js: systemError

const EventEmitter = require('events');
const { makeExternal, emitWhenHeard } = require('internal/stream_base');
const { Readable } = require('internal/readable');
const { Writable } = require('internal/writable');
const { anyStats } = require('internal/fs_operations');
const { checkStreamOptions, needPath, needTextOptions } = require('internal/fs_checks');
const { noteOpening } = require('internal/fs_known');
const { anyData } = require('internal/buffer');

function openStream(stream, Base, path, options) {
  checkStreamOptions(options, Base === Readable);
  const encoding = typeof options === 'string' ? options : optionOf(options, 'encoding');
  $call(Base, stream, { encoding, signal: optionOf(options, 'signal'), highWaterMark: optionOf(options, 'highWaterMark') });
  if ((optionOf(options, 'fd') ?? null) === null) {
    needPath(path);
    noteOpening(path, optionOf(options, 'flags') ?? (Base === Readable ? 'r' : 'w'));
  }
  makeExternal(stream, systemError('the file may not be opened, read or written'), false);
  emitWhenHeard(stream, { open: () => [anyCount()], ready: () => [] });
  const counter = Base === Readable ? 'bytesRead' : 'bytesWritten';
  return assignMembers('fs.Stream', stream, { path, fd: $oneOf(null, anyCount()), pending: $anyBoolean(), [counter]: anyCount() });
}

function ReadStream(path, options) {
  return openStream(instanceFor(this, ReadStream), Readable, path, options);
}

function WriteStream(path, options) {
  return openStream(instanceFor(this, WriteStream), Writable, path, options);
}

const members = assignMembers('fs.Stream.prototype', {}, {
  close(callback) {
    if (typeof callback === 'function') runSoon(() => callback($oneOf(undefined, systemError('the stream may have failed'))));
    if (this._writableState === undefined) this.destroy();
    else this.end();
  },
});
deriveConstructor('fs.ReadStream.prototype', ReadStream, Readable, members);
deriveConstructor('fs.WriteStream.prototype', WriteStream, Writable, members);
WriteStream.prototype.destroySoon = WriteStream.prototype.end;
unmodelledValues('fs.ReadStream.prototype', ReadStream.prototype, 'autoClose end flags mode pos start');
unmodelledValues('fs.WriteStream.prototype', WriteStream.prototype, 'autoClose flags flush mode pos start');
completeClass('fs.ReadStream', ReadStream);
completeClass('fs.WriteStream', WriteStream);

function createWatcher(list, makeList) {
  needPath(argumentAt(list, 0));
  const watcher = new EventEmitter();
  emitWhenHeard(watcher, { change: makeList, close: () => [], stop: () => [] });
  const listener = callbackAmong(list);
  if (listener !== undefined) watcher.on('change', listener);
  return assignMembers('fs.FSWatcher', watcher, { start() {}, close() {}, ref: () => watcher, unref: () => watcher });
}

assignMembers('fs', exports, {
  ReadStream,
  WriteStream,
  watch(list) {
    needTextOptions(argumentAt(list, 1));
    mayFail('the file may not be watched');
    const watcher = createWatcher(list, () => [$oneOf('rename', 'change'), $oneOf(null, anyData(argumentAt(list, 1), 'utf8'))]);
    const error = systemError('watching the file may fail');
    runLater(() => $anyBoolean() && watcher.emit('error', error));
    return watcher;
  },
  watchFile(list) {
    needFunction(callbackAmong(list));
    checkOptions(argumentAt(list, 1), { interval: Expect.count });
    return createWatcher(list, () => [anyStats(list), anyStats(list)]);
  },
});
