const key = {};
const map = new Map([[1, 'number'], ['1', 'string'], [1n, 'bigint'], [key, 'object'], [NaN, 'nan'], [-0, 'zero']]);
sealjs.assert(map.size === 6 && map.get(1) === 'number' && map.get('1') === 'string' && map.get(1n) === 'bigint');
sealjs.assert(map.get(key) === 'object' && !map.has({}) && map.get(NaN) === 'nan' && map.get(0) === 'zero');
sealjs.assert(Object.is([...map.keys()][5], 0) && !map.has('__proto__'));

// An iteration sees what is added and skips what is deleted while it runs.
const set = new Set([1, 2, 3]);
const visited = [];
for (const value of set) {
  visited.push(value);
  if (value === 1) {
    set.delete(1);
    set.delete(2);
  } else if (value === 3) {
    set.clear();
    set.add(4);
  }
}
sealjs.assert(visited.join() === '1,3,4');
const finished = set.values();
finished.next();
finished.next();
set.add(5);
sealjs.assert(finished.next().done);

const weak = new WeakMap([[key, 1]]);
sealjs.assert(weak.get(key) === 1 && weak.get(1) === undefined && weak.delete(key) && !weak.has(key));
sealjs.assert(new WeakSet([key]).has(key) && new WeakRef(key).deref() === key);

const counts = new Map([[0, 'kept']]);
counts.set(sealjs.string(), 1);
sealjs.assert(counts.size === 2 && counts.get(0) === 'kept');
sealjs.assert(counts.has('a')); // expect: may-fail
sealjs.assert(!counts.has('a')); // expect: may-fail

const names = new Set();
while (sealjs.boolean()) names.add(sealjs.string());
for (const name of names) sealjs.assert(typeof name === 'string');
sealjs.assert(names.size >= 0);

new WeakSet().add(sealjs.oneOf(key, 1)); // expect: type-error
