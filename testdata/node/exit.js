let caught = false;
process.on('exit', (code) => sealjs.assert(code === 3 && !caught));
setTimeout(() => sealjs.assert(false), 0); // expect: unreachable
try {
  process.exit(3);
} finally {
  caught = true;
}
sealjs.assert(false); // expect: unreachable
