// A timer and an immediate may run in either order, and each runs once.
let order = '';
let runs = 0;
setTimeout(() => {
  order += 't';
  runs++;
}, 0);
setImmediate(() => {
  order += 'i';
  runs++;
});
process.on('exit', () => {
  sealjs.assert(order === 'ti'); // expect: may-fail
  sealjs.assert(order === 'it'); // expect: may-fail
  sealjs.assert(runs === 2);
});
