// process.stdin, stdout and stderr, each of which may be a terminal, a pipe or a file.

// uses core/base.js: ErrorPrototype
// uses core/unknown.js: isSurely
// uses node/escaped.js: markBuiltIn
// uses node/foreign.js: unmodelledValues
// uses node/support.js: anyCount, assignMembers, assumeStandardStreamWorks, callbackAmong, defineOnFirstUse, hostState
// uses node/support.js: nodeError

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
  setRawMode(mode) {
    this.isRaw = !!mode;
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

function ifTerminal(stream, member) {
  if (!isSurely(stream.isTTY === true)) return $oneOf(undefined, member);
  $assume('a standard stream whose isTTY is true is assumed to be a terminal');
  return member;
}

// A pipe and a terminal are sockets, and a file is not.
function createStandard(Base, others) {
  const prototype = $create(Base.prototype);
  unmodelledValues('a standard stream', prototype, others);
  unmodelledValues('a standard stream', prototype,
    'connect connecting pending readyState bufferSize bytesRead bytesWritten setTimeout setNoDelay setKeepAlive address destroySoon resetAndDestroy remoteAddress remotePort allowHalfOpen autoClose');
  markBuiltIn(prototype);
  return prototype;
}

const inputPrototype = createStandard(Readable, 'end write writable open close path');
const outputPrototype = createStandard(Writable, 'readable read pause resume isPaused setEncoding _type');

function standard(stream, fd, terminalMembers) {
  const names = $ownNames(terminalMembers);
  for (let i = 0; i < names.length; i++) {
    const member = terminalMembers[names[i]];
    if (names[i] === 'isTTY') $init(stream, 'isTTY', $oneOf(undefined, true));
    else defineOnFirstUse(stream, names[i], () => ifTerminal(stream, member));
  }
  stream._isStdio = true;
  const startEvents = hostState(open(stream, fd), 'onListener');
  $setSlot(stream, 'onListener', (name) => {
    if (name === 'data' || name === 'readable') assumeStandardStreamWorks(stream);
    startEvents(name);
  });
  return stream;
}

assignMembers('process', exports, {
  stdin: standard($call(Readable, $create(inputPrototype), undefined), 0, inputMembers),
  stdout: standard($call(Writable, $create(outputPrototype), undefined), 1, outputMembers),
  stderr: standard($call(Writable, $create(outputPrototype), undefined), 2, outputMembers),
  outputMembers,
  inputMembers,
  originalWrite,
});
