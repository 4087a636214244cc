// V8 accepts these texts and the parser does not, so they are unknown code and no syntax errors.
let count = 0;
try {
  eval('if (count) var other\n; else count = 2');
  sealjs.assert(count === 2); // expect: may-fail
  eval('Object() = 1');
} catch (error) {
  sealjs.assert(error instanceof ReferenceError); // expect: may-fail
}
