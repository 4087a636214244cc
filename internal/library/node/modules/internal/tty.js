// The classes of node:tty.

// uses node/checks.js: MaxInt32, needInteger
// uses node/names.js: completeClass
// uses node/support.js: deriveConstructor, instanceFor, mayFail, systemError

const { Socket, openSocket } = require('internal/sockets');
const { inputMembers, outputMembers } = require('internal/stdio');
const { emitWhenHeard } = require('internal/stream_base');

function openTerminal(stream, fd) {
  needInteger(fd, 0, MaxInt32);
  mayFail('the descriptor may not be a terminal');
  emitWhenHeard(openSocket(stream, undefined, systemError('the terminal may fail'), true), { resize: () => [] });
  return stream;
}

function WriteStream(fd) {
  return openTerminal(instanceFor(this, WriteStream), fd);
}

function ReadStream(fd) {
  return openTerminal(instanceFor(this, ReadStream), fd);
}

exports.WriteStream = completeClass('tty.WriteStream', deriveConstructor('tty.WriteStream.prototype', WriteStream, Socket, outputMembers));
exports.ReadStream = completeClass('tty.ReadStream', deriveConstructor('tty.ReadStream.prototype', ReadStream, Socket, inputMembers));
