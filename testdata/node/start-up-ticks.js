// Ticks and jobs keep their order, although each of them branches on something unknown.
let steps = 0;
let noise = 0;
function step() {
  if (sealjs.boolean()) noise++;
  if (++steps < 20) (steps % 2 === 0 ? process.nextTick : queueMicrotask)(step);
}
step();
setImmediate(() => sealjs.assert(steps === 20 && noise <= 20));
