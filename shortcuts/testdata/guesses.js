function warm(f, ...args) {
  for (let i = 0; i < 400; i++) f(...args);
  return f;
}
function thrown(f) {
  try { f(); } catch (e) { return e.constructor; }
}

const add = warm((a, b) => a + b, 1, 2);
sealjs.assert(add('a', 1) === 'a1' && add({ valueOf: () => 4 }, 1) === 5 && add(1n, 2n) === 3n && add(null, true) === 1);
sealjs.assert(thrown(() => add(Symbol(), 1)) === TypeError);
sealjs.assert(warm((a, b) => a < b, 'a', 'b')(10, 9) === false);

const call = warm((f, x) => f(x), (x) => x, 1);
sealjs.assert(call((x) => -x, 1) === -1 && call(Math.abs, -2) === 2 && thrown(() => call(Object.create(add))) === TypeError);

const counter = (n) => () => ++n;
const first = counter(0), next = warm((f) => f(), first);
sealjs.assert(next(counter(7)) === 8 && first() === 401);
const nested = (a) => (b) => () => a + b;
const one = nested(1);
for (let i = 0; i < 400; i++) one(i)();
sealjs.assert(nested(5)(1)() === 6);

const get = warm((o, k) => o[k], [1], 0);
sealjs.assert(get({ a: 2 }, 'a') === 2 && get({ a: 3 }, ['a']) === 3 && get(new Uint8Array([4]), 0) === 4 && get('ab', 'length') === 2);
const set = warm((o, k, v) => { o[k] = v; return o; }, {}, 'a', 1);
sealjs.assert(set([1, 2], 'length', { valueOf: () => 1 }).length === 1 && set(Object.freeze({ a: 0 }), 'a', 1).a === 0);
const mark = Symbol();
sealjs.assert(Object.getOwnPropertySymbols(set({}, mark, 1))[0] === mark);
sealjs.assert(warm((o) => { o.a = 1; return o.a; }, {})(Object.freeze({ a: 0 })) === 0);

const code = warm((s, i) => s.charCodeAt(i), 'ab', 1);
sealjs.assert(code(new String('a'), 0) === 97 && code('ab', { valueOf: () => 1 }) === 98 && code('a', 5) !== code('a', 5));
sealjs.assert(code({ charCodeAt: () => 7 }, 0) === 7);
sealjs.assert(warm((x) => Math.floor(x), 1.5)({ valueOf: () => 2.5 }) === 2);

const push = warm((list, x) => list.push(x), [], 1);
sealjs.assert(thrown(() => push(Object.freeze([]), 1)) === TypeError && push({ length: 2, push: [].push }, 1) === 3);
const pushAgain = warm((list, x) => list.push(x), [], 1);
let caught;
Object.defineProperty(Array.prototype, 1, { set(x) { caught = x; }, configurable: true });
sealjs.assert(pushAgain([0], 9) === 2 && caught === 9);
delete Array.prototype[1];

const borrow = warm((f, o) => f.call(o, 2), function (n) { return this.n + n; }, { n: 1 });
sealjs.assert(borrow(String.prototype.repeat, 'a') === 'aa' && thrown(() => borrow({ call: add.call })) === TypeError);

const pattern = warm(() => /a/g)();
sealjs.assert(!Object.getOwnPropertyDescriptor(pattern, 'lastIndex').enumerable && !Reflect.deleteProperty(pattern, 'lastIndex'));
sealjs.assert(Object.keys(pattern).length === 0 && !Object.getOwnPropertyDescriptor(pattern, 'lastIndex').configurable);

const truth = warm((x) => (x ? 1 : 2), 0), kind = warm((x) => typeof x, 0);
sealjs.assert(truth(add) === 1 && kind(add) === 'function' && kind(sealjs.number()) === 'number');
sealjs.show(truth(sealjs.boolean()));
