function records() {
  const list = [];
  while (sealjs.boolean()) list.push({ id: sealjs.number() });
  return list;
}

// No method invents a hole or an undefined in an array of unknown length.
records().forEach((record) => sealjs.assert(typeof record.id === 'number'));
for (const record of records()) sealjs.assert(typeof record.id === 'number');
for (const id of records().map((record) => record.id)) sealjs.assert(typeof id === 'number');
for (const record of records().filter((r) => r.id > 0)) sealjs.assert(record !== undefined);
for (const record of records().slice(1).concat(records())) sealjs.assert(record !== undefined);
for (const record of records().sort((a, b) => a.id - b.id).reverse()) sealjs.assert(record !== undefined);
sealjs.assert(typeof records().reduce((sum, record) => sum + record.id, 0) === 'number');
sealjs.assert(records().indexOf(null) === -1);
sealjs.assert(typeof records().join() === 'string');

const queue = records();
queue.shift();
queue.pop();
queue.unshift({ id: 0 });
queue.splice(1, 1);
for (const record of queue) sealjs.assert(record !== undefined);

sealjs.assert(records().pop() !== undefined); // expect: may-fail
sealjs.assert(records().find((record) => record.id > 0) !== undefined); // expect: may-fail

// A callback that shortens the array leaves holes in the result.
const shrinking = records();
const mapped = shrinking.map(() => { shrinking.pop(); return 1; });
for (const value of mapped) sealjs.assert(value === 1); // expect: may-fail

const size = sealjs.number() & 255;
for (const zero of Array(size).fill(0)) sealjs.assert(zero === 0);
Array(sealjs.number()); // expect: type-error

// An array-like object may be longer than any array.
function copiesTooMuch(copy) {
  let threw = false;
  try {
    copy({ length: sealjs.number() });
  } catch (error) {
    threw = error instanceof RangeError;
  }
  return threw;
}
sealjs.assert(!copiesTooMuch((o) => Array.prototype.slice.call(o))); // expect: may-fail
sealjs.assert(!copiesTooMuch((o) => Array.prototype.map.call(o, () => 0))); // expect: may-fail
sealjs.assert(!copiesTooMuch((o) => Array.prototype.toReversed.call(o))); // expect: may-fail
sealjs.assert(!copiesTooMuch((o) => Array.from(o))); // expect: may-fail
