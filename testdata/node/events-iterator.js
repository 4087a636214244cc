const { on, EventEmitter } = require('events');

const emitter = new EventEmitter();
let order = '';
(async () => {
  for await (const [value] of on(emitter, 'value')) {
    order += value;
    if (value === 2) break;
  }
  sealjs.assert(order === '1a2b' && emitter.listenerCount('value') === 0);
})();
emitter.emit('value', 1);
emitter.emit('value', 2);
Promise.resolve().then(() => (order += 'a')).then(() => (order += 'b'));
