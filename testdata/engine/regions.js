// What a region may have done shows after it, and the rest of the heap stays exact.
const counts = { leaves: 0 };
const constant = { size: 1 };

function walk(depth, visit) {
  if (depth <= 0) return visit({ depth });
  if (sealjs.boolean()) throw new RangeError('too deep');
  return walk(depth - 1, visit) + walk(depth - 2, visit);
}

let last = null;
try {
  const total = walk(sealjs.number(), (leaf) => {
    counts.leaves++;
    last = leaf;
    return 1;
  });
  sealjs.assert(total >= 1);
  sealjs.assert(total < 1e6); // expect: may-fail
} catch (error) {
  sealjs.assert(error instanceof RangeError);
}
sealjs.assert(counts.leaves < 1e6); // expect: may-fail
sealjs.assert(last === null); // expect: may-fail
sealjs.assert(last === null || typeof last.depth === 'number');
sealjs.assert(constant.size === 1);

// An object that has left its unit can be changed through another reference.
let shared = { size: 0 };
function alias(depth) {
  const own = { size: 1 };
  shared = own;
  if (depth > 0) alias(depth - 1);
  shared.size = 2;
  return own.size;
}
sealjs.assert(alias(sealjs.number()) === 1); // expect: may-fail

// A few unknown names are followed into the built-ins, without an assumption.
const table = {};
const inner = table[sealjs.string()];
if (typeof inner === 'object' && inner !== null) inner.polluted = true;
sealjs.assert({}.polluted === undefined); // expect: may-fail
