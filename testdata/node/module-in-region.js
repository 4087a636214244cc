// The recursion makes a region, which is the first to need the model of streams.
const name = ['str', 'eam'].join('');
function descend() {
  if (sealjs.boolean()) return descend();
  const { Readable } = require(name);
  sealjs.assert(Readable.prototype.pause !== Readable.prototype.resume);
  sealjs.assert(Readable.prototype.pause === Readable.prototype.resume); // expect: fails
  return Readable;
}
function outer() {
  sealjs.assert(typeof descend() === 'function');
}
outer();
