// Where Node guarantees one order, the analysis is exact.
const order = [];
const note = (name) => () => order.push(name);
setTimeout(() => {
  sealjs.assert(order.join() === 'main,tick,nested tick,job,microtask,nested job,tick of job');
  order.length = 0;
}, 0);
setTimeout(note('first'), 5);
setTimeout((a, b) => order.push(a + b), 5, 'sec', 'ond');
const cleared = setTimeout(note('cleared'), 7);
setTimeout(() => {
  setImmediate(() => process.nextTick(note('between')));
  setImmediate(note('immediate'));
  clearImmediate(setImmediate(note('cleared')));
}, 10);
clearTimeout(cleared);
Promise.resolve().then(() => {
  order.push('job');
  process.nextTick(note('tick of job'));
  queueMicrotask(note('nested job'));
});
queueMicrotask(note('microtask'));
process.nextTick(() => {
  order.push('tick');
  process.nextTick(note('nested tick'));
});
order.push('main');
process.on('exit', (code) => sealjs.assert(code === 0 && order.join() === 'first,second,between,immediate'));
