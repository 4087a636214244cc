// What has no model exists, and may change and call what it is given.
const crypto = require('crypto');
sealjs.assert(typeof crypto.generatePrime === 'function' && typeof Blob === 'function' && typeof require('vm') === 'object');
const kept = { n: 1 };
const given = { bigint: true };
let called = false;
try {
  crypto.generatePrime(8, given, () => {
    called = true;
  });
} catch {
  // Unknown code may throw.
}
sealjs.assert(kept.n === 1);
sealjs.assert(given.bigint === true); // expect: may-fail
process.on('exit', () => sealjs.assert(!called)); // expect: may-fail
sealjs.assert(typeof Blob.name === 'string' && typeof require('constants').hasOwnProperty === 'function');
