// process.stdin, stdout and stderr. Each may be a terminal, a pipe or a file.

const { makeExternal, emitWhenHeard } = require('internal/stream_base');
const { Readable } = require('internal/readable');
const { Writable } = require('internal/writable');

const originalWrite = Writable.prototype.write;

function moveCursor(...list) {
  return this.write($anyString(), callbackAmong(list));
}

function ifTerminal(value) {
  return $oneOf(undefined, value);
}

// The error is made without a place and without a choice, so that loading this module does not branch.
function standard(stream, fd) {
  makeExternal(stream, nodeError(ErrorPrototype, $anyString(), 'a standard stream may fail'), true);
  return assignMembers('process.stdio', stream, { fd, _isStdio: true, isTTY: ifTerminal(true), ref: () => stream, unref: () => stream });
}

function output(fd) {
  const stream = standard(new Writable(), fd);
  emitWhenHeard(stream, { resize: () => [] });
  return assignMembers('process.stdout', stream, {
    columns: ifTerminal(anyCount()),
    rows: ifTerminal(anyCount()),
    getWindowSize: ifTerminal(() => [anyCount(), anyCount()]),
    getColorDepth: ifTerminal(() => $anyInteger(1, 24)),
    hasColors: ifTerminal(() => $anyBoolean()),
    cursorTo: ifTerminal(moveCursor),
    moveCursor: ifTerminal(moveCursor),
    clearLine: ifTerminal(moveCursor),
    clearScreenDown: ifTerminal(moveCursor),
    _handle: ifTerminal({ setBlocking: () => 0 }),
  });
}

const stdin = standard(new Readable(), 0);
assignMembers('process.stdin', stdin, { isRaw: ifTerminal($anyBoolean()), setRawMode: ifTerminal(() => stdin) });

assignMembers('process', exports, { stdin, stdout: output(1), stderr: output(2), originalWrite });
