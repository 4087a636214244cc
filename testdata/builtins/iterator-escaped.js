// node: 22 24
let steps = 0;
const lazy = [1, 2].values().map(() => steps++);
try {
  WebAssembly.validate(lazy);
} catch {
  // It may throw anything.
}
sealjs.assert(steps === 0); // expect: may-fail
