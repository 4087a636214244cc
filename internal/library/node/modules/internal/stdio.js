// process.stdin, stdout and stderr, each of which may be a terminal, a pipe or a file, and the classes of node:tty.

// uses core/base.js: ErrorPrototype
// uses node/foreign.js: unmodelledValues
// uses node/support.js: anyCount, assignMembers, assumeStandardStreamWorks, callbackAmong, defineOnFirstUse
// uses node/support.js: deriveConstructor, hostState, instanceFor, mayFail, nodeError

const { makeExternal, emitWhenHeard } = require('internal/stream_base');
const { Readable } = require('internal/readable');
const { Writable } = require('internal/writable');

const originalWrite = Writable.prototype.write;

function moveCursor(...list) {
  return this.write($anyString(), callbackAmong(list));
}

const outputMembers = assignMembers('tty.WriteStream.prototype', {}, {
  isTTY: true,
  columns: anyCount(),
  rows: anyCount(),
  getWindowSize: () => [anyCount(), anyCount()],
  getColorDepth: () => $anyInteger(1, 24),
  hasColors: () => $anyBoolean(),
  cursorTo: moveCursor,
  moveCursor,
  clearLine: moveCursor,
  clearScreenDown: moveCursor,
  _handle: { setBlocking: () => 0, unref() {} },
});

const inputMembers = assignMembers('tty.ReadStream.prototype', {}, {
  isTTY: true,
  isRaw: $anyBoolean(),
  setRawMode() {
    return this;
  },
});

// Its error has no choices in it, so that loading this module does not branch.
function open(stream, fd) {
  makeExternal(stream, nodeError(ErrorPrototype, $anyString(), 'a standard stream may fail'), true);
  emitWhenHeard(stream, { resize: () => [] });
  $setSlot(stream, 'hasLooseClass', true);
  return assignMembers('tty.Stream', stream, { fd, ref: () => stream, unref: () => stream });
}

function standard(stream, fd, terminalMembers) {
  const names = $ownNames(terminalMembers);
  for (let i = 0; i < names.length; i++) {
    const member = terminalMembers[names[i]];
    if ($isObject(member)) defineOnFirstUse(stream, names[i], () => $oneOf(undefined, member));
    else $init(stream, names[i], $oneOf(undefined, member));
  }
  stream._isStdio = true;
  unmodelledValues('a standard stream', stream, fd === 0 ? 'end bytesRead autoClose open close pending' : 'readable autoClose destroySoon');
  const startEvents = hostState(open(stream, fd), 'onListener');
  $setSlot(stream, 'onListener', (name) => {
    if (name === 'data' || name === 'readable') assumeStandardStreamWorks(stream);
    startEvents(name);
  });
  return stream;
}

function WriteStream(fd) {
  mayFail('the descriptor may not be a terminal');
  return open($call(Writable, instanceFor(this, WriteStream), undefined), fd);
}

function ReadStream(fd) {
  mayFail('the descriptor may not be a terminal');
  return open($call(Readable, instanceFor(this, ReadStream), undefined), fd);
}

assignMembers('process', exports, {
  stdin: standard(new Readable(), 0, inputMembers),
  stdout: standard(new Writable(), 1, outputMembers),
  stderr: standard(new Writable(), 2, outputMembers),
  WriteStream: deriveConstructor('tty.WriteStream.prototype', WriteStream, Writable, outputMembers),
  ReadStream: deriveConstructor('tty.ReadStream.prototype', ReadStream, Readable, inputMembers),
  originalWrite,
});
