// The standard streams of a witness are pipes.
'use strict';
exports.isatty = () => false;

const { defineLazy, missingFunction } = require('internal/missing');

for (const name of ['ReadStream', 'WriteStream']) {
  defineLazy(exports, name, true, () => {
    const Class = missingFunction(`tty.${name}`);
    Object.setPrototypeOf(Class.prototype, require('net').Socket.prototype);
    return Class;
  });
}
