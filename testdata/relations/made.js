// A property that a path has made stays, whatever else is written under its name, until something may remove it.
const nodes = [];
while (sealjs.boolean()) nodes.push({});
const refill = () => nodes.forEach((node) => { node.items = []; });
const strip = () => nodes.forEach((node) => delete node.label);
const empty = () => nodes.forEach((node) => sealjs.boolean() && delete node.items);

function fill(node) {
  node.items = [];
  while (sealjs.boolean()) {
    refill();
    strip();
    sealjs.assert(node.items !== undefined);
  }
  empty();
  sealjs.assert(node.items !== undefined); // expect: may-fail
}
if (nodes.length > 0) fill(nodes[0]);
