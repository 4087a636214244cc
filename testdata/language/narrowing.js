// Tests of private fields, classes and keys narrow what they test.
class Lazy {
  #value = sealjs.oneOf(null, { size: 1 });
  check() {
    if (this.#value) sealjs.assert(this.#value.size === 1);
    else sealjs.assert(this.#value === null);
    sealjs.assert(this.#value === null); // expect: may-fail
    this.#value ??= { size: 1 };
    sealjs.assert(this.#value.size === 1);
  }
  clear() { this.#value = null; return true; }
  stale() {
    if (this.#value && this.clear()) sealjs.assert(this.#value === null);
  }
}
new Lazy().check();
new Lazy().stale();

(function () {
  class A { a = 1; }
  class B { b = 1; }
  const x = sealjs.oneOf(new A(), new B(), null);
  if (x instanceof A) sealjs.assert(x.a === 1);
  else if (x) sealjs.assert(x.b === 1);

  const y = sealjs.oneOf({ a: 1 }, { b: 1 });
  if ('a' in y) sealjs.assert(y.a === 1);
  else sealjs.assert(y.b === 1);
  const isA = (o) => o.a !== undefined;
  if (!isA(y)) sealjs.assert(y.b === 1);

  const own = Object.create({ key: 'inherited' });
  if (sealjs.boolean()) own.key = 'own';
  if ('key' in own) sealjs.assert(own.key === 'own'); // expect: may-fail
})();

(function () {
  const items = [{ size: 1 }, { size: 1 }];
  let left = sealjs.oneOf(0, 1, 2);
  while (left--) sealjs.assert(items[left].size === 1);
  sealjs.assert(left === -1);
  let at = sealjs.oneOf(0, 5);
  if (at++ < 3) sealjs.assert(at === 1);
})();
