const { readFile } = require('fs/promises');
const { setTimeout: sleep } = require('timers/promises');

let refusals = 0;
sleep('soon').catch(() => refusals++);
readFile(sealjs.oneOf({}, 'a')).catch(() => refusals++);
queueMicrotask(() => {
  sealjs.assert(refusals === 1); // expect: may-fail
  sealjs.assert(refusals > 0);
});
