// Timers of one duration run together, so a later one can pass a shorter timer.
let order = '';
const spin = (ms) => {
  for (const end = Date.now() + ms; Date.now() < end; );
};
setTimeout(() => (order += 'a'), 20);
if (sealjs.boolean()) spin(15);
setTimeout(() => (order += 'b'), 10);
setTimeout(() => (order += 'c'), 20);
spin(30);
process.on('exit', () => {
  sealjs.assert(order !== 'acb'); // expect: may-fail
  sealjs.assert(order !== 'cab');
});
