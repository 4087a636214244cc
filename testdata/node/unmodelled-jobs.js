// Unknown code may call what it was given between any two promise jobs.
let between = false;
try {
  require('crypto').generatePrime(8, () => sealjs.assert(!between)); // expect: may-fail
} catch {
  // Unknown code may throw.
}
queueMicrotask(() => (between = true));
queueMicrotask(() => (between = false));
