// Code that a built-in calls changes what the built-in is working on.
function numbers() {
  const list = [1];
  while (sealjs.boolean()) list.push(1);
  return list;
}

function shrinking(species) {
  const list = numbers();
  list.constructor = { get [Symbol.species]() { list.length = 0; return species; } };
  return list;
}
sealjs.assert(0 in numbers().slice());
sealjs.assert(0 in shrinking(undefined).slice()); // expect: may-fail
sealjs.assert(0 in shrinking(Array).splice(0)); // expect: may-fail

const cut = numbers();
cut.push(2);
cut.splice({ valueOf() { cut.length = 0; return sealjs.oneOf(0, 1); } }, 0);
sealjs.assert(0 in cut); // expect: may-fail

const joined = numbers();
joined.push(1);
let defined = 0;
joined.constructor = {
  [Symbol.species]: function () {
    return new Proxy({}, { defineProperty() { joined.length = 0; defined++; return true; }, set: () => true });
  },
};
joined.concat();
sealjs.assert(defined >= 2); // expect: may-fail

const source = { a: 1 };
if (sealjs.boolean()) source.b = 1;
const copied = Object.assign({ set a(value) { source.b = 2; } }, source);
sealjs.assert('b' in copied); // expect: may-fail

const huge = [];
huge.length = sealjs.oneOf(4294967295, 1);
huge.push(1); // expect: type-error
numbers().push(1);

const iterators = Object.getPrototypeOf([].values());
let closed = false;
for (const item of [1, 2]) {
  iterators.return = () => { closed = true; return {}; };
  break;
}
sealjs.assert(!closed); // expect: may-fail
