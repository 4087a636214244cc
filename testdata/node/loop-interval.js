let count = 0;
const timer = setInterval(function () {
  sealjs.assert(this === timer);
  if (++count === 3) clearInterval(timer);
}, 1);
sealjs.assert(timer.hasRef());
let revived = 0;
process.on('beforeExit', () => {
  if (revived++ === 0) setImmediate(() => (count += 10));
});
process.on('exit', () => sealjs.assert(count === 13 && revived === 2));
