// node: 22 24
const kind = (f) => { try { f(); } catch (error) { return error.name; } return 'none'; };
const text = (set) => [...set].join();

const a = new Set([3, 1, 2]);
const b = new Set([2, 3]);
sealjs.assert(text(b.union(a)) === '2,3,1' && text(a.intersection(b)) === '2,3' && text(a.difference(b)) === '1');
sealjs.assert(text(a.symmetricDifference(new Set([4, 1]))) === '3,2,4');
sealjs.assert(b.isSubsetOf(a) && a.isSupersetOf(b) && !a.isDisjointFrom(b) && a.isDisjointFrom(new Map([[5, 1]])));
sealjs.assert(kind(() => a.union([1])) === 'TypeError' && kind(() => a.union({ size: -1 })) === 'RangeError');
sealjs.assert(a.intersection(new Set([sealjs.number()])).size === 0); // expect: may-fail

const groups = Object.groupBy([1, 2, 3], (n, i) => (n % 2 ? 'odd' : i));
sealjs.assert(JSON.stringify(groups) === '{"1":[2],"odd":[1,3]}' && Object.getPrototypeOf(groups) === null);
sealjs.assert(Map.groupBy('aba', (c) => (c === 'a' ? -0 : NaN)).get(0).length === 2);
sealjs.assert(Object.groupBy(['x'], () => sealjs.string()).x === undefined); // expect: may-fail

const { promise, resolve } = Promise.withResolvers();
promise.then((value) => sealjs.assert(value === 1));
resolve(1);
Array.fromAsync([Promise.resolve(1), 2], async (n, i) => n + i).then((list) => sealjs.assert(list.join() === '1,3'));
Array.fromAsync({ length: 1, 0: Promise.resolve('a') }).then((list) => sealjs.assert(list.join() === 'a'));
Array.fromAsync(null).catch((error) => sealjs.assert(error instanceof TypeError));

const bytes = Uint8Array.of(1, 2, 3);
const moved = bytes.buffer.transfer(2);
sealjs.assert(new Uint8Array(moved).join() === '1,2' && bytes.buffer.detached && bytes.length === 0 && bytes[0] === undefined);
sealjs.assert(kind(() => bytes.fill(0)) === 'TypeError' && kind(() => new DataView(bytes.buffer)) === 'TypeError');
sealjs.assert(!new ArrayBuffer(1, { maxByteLength: 2 }).transferToFixedLength().resizable);

sealjs.assert(JSON.stringify({ big: JSON.rawJSON('1e1000') }) === '{"big":1e1000}' && kind(() => JSON.rawJSON('{}')) === 'SyntaxError');
sealjs.assert(JSON.parse('{"a:": [1.50, "x\\":"]}', (key, value, { source }) => source ?? value)['a:'].join() === '1.50,"x\\":"');
sealjs.assert(JSON.parse('[1, 2]', function (key, value, { source }) {
  if (key === '0') this[1] = 3;
  return key === '' ? value : `${source}`;
}).join() === '1,undefined');

const error = new Error('a');
sealjs.assert(typeof Object.getOwnPropertyDescriptor(error, 'stack').get === 'function' && typeof error.stack === 'string');
Object.freeze(error).stack = 1;
sealjs.assert(error.stack === 1 && new Proxy(error, {}).stack === undefined);
