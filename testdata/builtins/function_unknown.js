// A function of unknown text may call what it is given and assign globals, but only once it runs.
var counter = 0;
let called = false;
try {
  const made = Function(sealjs.string());
  sealjs.assert(typeof made === 'function' && counter === 0);
  made(() => { called = true; });
} catch {
  // It may also throw.
}
sealjs.assert(!called); // expect: may-fail
sealjs.assert(globalThis.counter === 0); // expect: may-fail
