// Unknown text may use every variable in its reach, and declare more.
var held = { size: 1 };
let lexical = 1;
(function () {
  let changed = 1;
  const fixed = 1;
  try { eval(sealjs.string()); } catch {}
  sealjs.assert(changed === 1); // expect: may-fail
  sealjs.assert(fixed === 1);
})();
sealjs.assert(held?.size === 1); // expect: may-fail
sealjs.assert(lexical === 1); // expect: may-fail
sealjs.assert(typeof declared === 'undefined'); // expect: may-fail
sealjs.assert(Math.abs(-1) === 1);
