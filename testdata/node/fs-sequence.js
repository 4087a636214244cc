// Each failure is followed apart from the success, so a sequence of operations stays exact.
const fs = require('fs/promises');
let step = 0;
async function copy(name) {
  const text = await fs.readFile(name, 'utf8');
  sealjs.assert(++step === 1 && typeof text === 'string');
  const stats = await fs.stat(name);
  sealjs.assert(++step === 2 && stats.size >= 0);
}
copy(sealjs.string()).then(
  () => sealjs.assert(step === 2),
  (error) => {
    sealjs.assert(step < 2 && typeof error.code === 'string');
    sealjs.assert(step === 0); // expect: may-fail
  },
);
if (process.env.LIST) sealjs.assert(typeof process.env.LIST === 'string');
