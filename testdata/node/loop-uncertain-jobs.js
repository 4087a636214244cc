// However many ticks and jobs there are, each may run, and all come before the timer.
let runs = 0;
let fired = false;
setTimeout(() => {
  fired = true;
  sealjs.assert(runs < 20); // expect: may-fail
}, 0);
while (sealjs.boolean()) {
  process.nextTick(() => sealjs.assert(!fired && ++runs > 0));
  queueMicrotask(() => sealjs.assert(!fired && ++runs > 0));
}
