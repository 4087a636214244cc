// A task that may not exist still runs at most once, with its own arguments.
let runs = 0;
if (sealjs.boolean()) setTimeout((n) => sealjs.assert(++runs === 1 && n === 7), 1, 7);
process.on('exit', () => {
  sealjs.assert(runs <= 1);
  sealjs.assert(runs === 1); // expect: may-fail
});
