// node: 22 24
// These versions read modules without the event loop, and take attributes only after "with".
let hasFired = false;
setImmediate(() => { hasFired = true; });
await import('./stripped/compiled.cjs');
sealjs.assert(!hasFired);
try {
  await import('./stripped/package.json', { assert: { type: 'json' } });
  sealjs.assert(false); // expect: unreachable
} catch (error) {
  sealjs.assert(error instanceof TypeError && error.code === 'ERR_IMPORT_ATTRIBUTE_MISSING');
}
