const util = require('util');
const data = { list: [1, { deep: true }], text: sealjs.string() };
console.log('', data, sealjs.number());
sealjs.assert(data.list.length === 2);

let converted = 0;
console.log('%s', { toString: () => String(++converted) });
sealjs.assert(converted === 1);
console.log({ toString: () => String(++converted) }, { get hidden() { return ++converted; } });
sealjs.assert(converted === 1);

let inspected = false;
console.log([{ [util.inspect.custom]() { inspected = true; return ''; } }]);
sealjs.assert(!inspected); // expect: may-fail

let written = 0;
process.stdout.write = () => ++written;
console.log('captured');
sealjs.assert(written === 1);
