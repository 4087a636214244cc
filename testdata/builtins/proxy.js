function thrown(run) {
  try { run(); } catch (error) { return error.name; }
  return 'nothing';
}

const traps = [];
const spy = new Proxy({}, { get: (_, name) => (...values) => { traps.push(name); return Reflect[name](...values); } });
const watched = new Proxy({ a: 1 }, spy);
watched.b = 2;
sealjs.assert(traps.splice(0).join() === 'set,getOwnPropertyDescriptor,defineProperty');
sealjs.assert(Object.keys(watched).join() === 'a,b');
sealjs.assert(traps.splice(0).join() === 'ownKeys,getOwnPropertyDescriptor,getOwnPropertyDescriptor');
sealjs.assert('a' in Object.create(watched) && traps.join() === 'has');
sealjs.assert(new Proxy([], { get: (_, key) => typeof key })[0] === 'string');

const frozen = Object.freeze({ a: 1 });
sealjs.assert(thrown(() => new Proxy(frozen, { get: () => 2 }).a) === 'TypeError');
sealjs.assert(thrown(() => 'a' in new Proxy(frozen, { has: () => false })) === 'TypeError');
sealjs.assert(thrown(() => Reflect.ownKeys(new Proxy(frozen, { ownKeys: () => ['a', 'b'] }))) === 'TypeError');
sealjs.assert(thrown(() => Reflect.ownKeys(new Proxy({}, { ownKeys: () => ['a', 'a'] }))) === 'TypeError');
sealjs.assert(thrown(() => Object.isExtensible(new Proxy(frozen, { isExtensible: () => true }))) === 'TypeError');

sealjs.assert(new Proxy(() => 1, { apply: (target, _, [x]) => target() + x })(2) === 3);
sealjs.assert(thrown(() => new (new Proxy(() => 1, {}))()) === 'TypeError');

const { proxy, revoke } = Proxy.revocable([], {});
sealjs.assert(Array.isArray(proxy));
revoke();
sealjs.assert(thrown(() => Array.isArray(proxy)) === 'TypeError');
