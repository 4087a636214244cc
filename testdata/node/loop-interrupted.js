let ticked = false;
process.on('uncaughtException', () => {});
setImmediate(() => {
  process.nextTick(() => (ticked = true));
  throw new Error('handled'); // expect: uncaught-throw
});
setImmediate(() => sealjs.assert(ticked)); // expect: may-fail
