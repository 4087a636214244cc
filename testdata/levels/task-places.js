// An error that Node raises in a later turn stands where its task began, and at no other timer.
const { EventEmitter } = require('events');
function start() {
  const emitter = new EventEmitter();
  setInterval(() => undefined, 1);
  setImmediate(() => undefined);
  setTimeout(emitter.emit.bind(emitter, 'error'), 1); // expect: type-error
  process.nextTick(emitter.emit.bind(emitter, 'error')); // expect: type-error
}
process.on('uncaughtException', () => undefined);
start();
