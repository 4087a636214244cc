const EventEmitter = require('events');
class Bell extends EventEmitter {}
const bell = new Bell();
let heard = '';
const b = () => (heard += 'b');
bell.on('ring', b).once('ring', (text) => (heard += text)).prependListener('ring', () => (heard += 'a'));
sealjs.assert(bell.listenerCount('ring') === 3 && bell.emit('ring', 'c') && bell.emit('ring', 'd') && heard === 'abcab');
sealjs.assert(bell.off('ring', b).listeners('ring').length === 1 && !bell.emit('other'));
sealjs.assert(bell.eventNames().join() === 'ring' && bell.removeAllListeners().eventNames().length === 0);

const mixed = Object.assign(() => {}, EventEmitter.prototype);
mixed.on('newListener', (name) => (heard = name)).on('late', b);
sealjs.assert(heard === 'late');

const failure = new Error('no listener');
try {
  bell.emit('error', failure);
} catch (error) {
  sealjs.assert(error === failure);
}

EventEmitter.once(bell, 'done').then((list) => sealjs.assert(list.join() === '1,2' && bell.listenerCount('error') === 0));
bell.emit('done', 1, 2);

const controller = new AbortController();
controller.signal.addEventListener('abort', (event) => (heard = event.type), { once: true });
controller.abort();
sealjs.assert(heard === 'abort' && controller.signal.aborted && controller.signal.reason.name === 'AbortError');
const target = new EventTarget();
target.addEventListener('x', (event) => event.preventDefault());
sealjs.assert(!target.dispatchEvent(new CustomEvent('x', { cancelable: true })));
