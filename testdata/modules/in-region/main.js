// The recursion makes a region, which is the first to require these files.
function descend() {
  if (sealjs.boolean()) return descend();
  const { first, second } = require('./both.js');
  sealjs.assert(first !== 'b' && second !== 'a');
  sealjs.assert(first === second); // expect: may-fail
  return undefined;
}
function outer() {
  if (sealjs.boolean()) descend();
}
outer();
