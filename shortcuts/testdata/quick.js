for (let i = 0; i < 2e4; i++); // long enough for a run

// Each check is made three times, since a built-in's first call goes through the library.
function same(f, expected) {
  for (let i = 0; i < 3; i++) if (JSON.stringify(f()) !== expected) return false;
  return true;
}
function patched(object, key, descriptor, f) {
  const before = Object.getOwnPropertyDescriptor(object, key);
  Object.defineProperty(object, key, { configurable: true, ...descriptor });
  const result = f();
  if (before) Object.defineProperty(object, key, before);
  else delete object[key];
  return result;
}
const thrown = (f) => () => { try { f(); } catch (e) { return e.name; } };
const legacy = () => [RegExp.$1, RegExp.leftContext, RegExp.input];
const from = (regexp, lastIndex, f) => () => { regexp.lastIndex = lastIndex; return [f(regexp), regexp.lastIndex]; };

sealjs.assert(same(() => { const m = /(?<n>b)(x)?/.exec('abc'); return [m, m.index, m.input, m.groups, Object.keys(m), legacy()]; },
  '[["b","b",null],1,"abc",{"n":"b"},["0","1","2","index","input","groups"],["b","a","abc"]]'));
sealjs.assert(same(from(/a/g, 1, (r) => r.exec('aba').index), '[2,3]') && same(from(/a/y, 1, (r) => r.test('aba')), '[false,0]'));
sealjs.assert(same(from(/a/, 9, (r) => r.test('a')), '[true,9]') && same(from(/a/g, { valueOf: () => 1 }, (r) => r.test('ab')), '[false,0]'));
sealjs.assert(same(from(/(.)b/g, 3, (r) => ['xbyb'.match(r), legacy()]), '[[["xb","yb"],["y","xb","xbyb"]],0]'));
sealjs.assert(same(from(/(.)b/g, 3, (r) => ['xbyb'.replace(r, '[$1]'), legacy()]), '[["[x][y]",["y","xb","xbyb"]],0]'));
sealjs.assert(same(from(/(.)b/g, 3, (r) => ['-xbyb'.search(r), legacy()]), '[[1,["x","-","-xbyb"]],3]'));
sealjs.assert(same(from(/z/g, 3, (r) => 'ab'.replace(r, () => 1)), '["ab",0]') && same(() => 'aba'.replace(/a/g, (m, i) => i), '"0b2"'));
sealjs.assert(same(from(/a/y, 1, (r) => 'ba'.replace(r, '-')), '["b-",2]') && same(() => 'a,b;c'.split(/([,;])/), '["a",",","b",";","c"]'));
sealjs.assert(same(() => /a/d.exec('ba').indices, '[[1,2]]') && same(() => [/a/gimsuy.flags, /a/.lastIndex, Object.keys(/a/)], '["gimsuy",0,[]]'));
sealjs.assert(same(thrown(() => Object.freeze(/a/g).test('a')), '"TypeError"'));
sealjs.assert(same(() => { const r = /a/; r.test('a'); return r.compile('b').test('a'); }, 'false'));
sealjs.assert(same(() => { const r = Object.assign(/a/, { exec: () => null }); return [r.test('a'), 'a'.match(r), 'a'.search(r)]; }, '[false,null,-1]'));
sealjs.assert(same(() => 'a'.replace(Object.assign(/a/, { [Symbol.replace]: () => 7 }), ''), '7'));
sealjs.assert(same(() => new (class extends RegExp { exec() { return null; } })('a').test('a'), 'false'));

sealjs.assert(same(() => [[1, NaN, 2].indexOf(2), [NaN].indexOf(NaN), [, undefined].indexOf(undefined), [1, 1].indexOf(1, 1)], '[2,-1,1,1]'));
sealjs.assert(same(() => [[1, 2, 3].slice(1), [1, 2, 3].slice(-2, 2), 0 in [, 1].slice(), [].pop(), [1, 2].pop()], '[[2,3],[2],false,null,2]'));
sealjs.assert(same(() => { const a = [1, 2, 3, 4]; return [a.splice(1, 2), a.splice(1, 9), a.splice(0, 0, 5), a]; }, '[[2,3],[4],[],[5,1]]'));
sealjs.assert(same(() => { const a = [1, , 3]; a.splice(0, 1); return 0 in a; }, 'false') && same(thrown(() => Object.seal([1]).pop()), '"TypeError"'));
sealjs.assert(same(() => Object.assign([1], { constructor: { [Symbol.species]: Object } }).slice() instanceof Number, 'true'));
sealjs.assert(same(() => [Array.isArray(new Proxy([], {})), Array.isArray(same), Array.isArray(null)], '[true,false,false]'));

const tagOf = (v) => Object.prototype.toString.call(v);
sealjs.assert(same(() => [{}, [], /a/, Object.create({ [Symbol.toStringTag]: 'T' })].map(tagOf), '["[object Object]","[object Array]","[object RegExp]","[object T]"]'));
sealjs.assert(same(() => [[0].hasOwnProperty(0), new Uint8Array(1).hasOwnProperty(0), ({}).hasOwnProperty('toString')], '[true,true,false]'));
sealjs.assert(same(() => Object.create(new Proxy({}, { getPrototypeOf: () => Map.prototype })) instanceof Map, 'true'));
sealjs.assert(same(() => Object.getOwnPropertySymbols({ [Symbol()]: 1 }).length, '1'));

sealjs.assert(patched(RegExp.prototype, 'global', { get: () => false }, () => same(() => 'aa'.replace(/a/g, 'b'), '"ba"')));
sealjs.assert(patched(RegExp.prototype, 'exec', { value: () => null }, () => same(() => [/a/.test('a'), 'a'.split(/a/)], '[false,["a"]]')));
sealjs.assert(patched(Array, Symbol.species, { value: Object }, () => same(() => [1].slice() instanceof Number, 'true')));
sealjs.assert(patched(Object.prototype, 0, { get: () => 5, set() {} }, () => same(() => [[,].pop(), [1].slice()], '[5,[1]]')));

const unknown = sealjs.oneOf(1, 2);
for (let i = 0; i < 3; i++) if ([3, unknown, 1].indexOf(1) === 1) sealjs.show(i);
