// Classes, super and private names.
function throws(type, f) {
  try { f(); } catch (error) { return error instanceof type; }
  return false;
}

const log = [];
const note = (text) => (log.push(text), text);
class Base {
  [note('key')] = note('base field');
  static [note('static key')] = note('static field');
  static { note(`block of ${this.name}`); }
  constructor(x = note('default')) { this.target = new.target; }
  get value() { return this.stored; }
  set value(v) { this.stored = v; }
  static make() { return new this(); }
}
class Derived extends Base {
  own = note('derived field');
  constructor() { const start = () => super(); start(); note('after super'); }
  update() { super.value = 1; super.value += 2; return super['value']; }
  static make() { return super.make(); }
}
const instance = Derived.make();
sealjs.assert(log.join() === 'key,static key,static field,block of Base,base field,default,derived field,after super');
sealjs.assert(instance.target === Derived && instance.update() === 3 && instance.stored === 3);
sealjs.assert(Object.keys(Base.prototype).length === 0 && Object.getPrototypeOf(Derived) === Base);
sealjs.assert(new (class extends Array {})(1, 2).length === 2);
sealjs.assert({ __proto__: { f: () => 1 }, f() { return (() => super.f() + 1)(); } }.f() === 2);

sealjs.assert(throws(TypeError, () => Base()));
sealjs.assert(throws(TypeError, () => class extends (() => {}) {}));
sealjs.assert(throws(TypeError, () => new (class extends null {})()));
sealjs.assert(throws(TypeError, () => class { static ['prototype']() {} }.x));
sealjs.assert(throws(TypeError, () => new (class A { constructor() { A = 1; } })()));
sealjs.assert(throws(TypeError, () => new (class extends Base { constructor() { super(); return 1; } })()));
sealjs.assert(throws(ReferenceError, () => new (class extends Base { constructor() {} })()));
sealjs.assert(throws(ReferenceError, () => new (class extends Base { constructor() { this.x; super(); } })()));
sealjs.assert(throws(ReferenceError, () => new (class extends Base { constructor() { super(); super(); } })()));

const define = () => class {
  #count = 0;
  static #made = 0;
  #step() { return ++this.#count; }
  get #double() { return this.#count * 2; }
  set #double(v) { this.#count = v / 2; }
  get #readOnly() { return 1; }
  run() { this.#step(); this.#double += 4; [this.#count] = [this.#count + 1]; return this?.#count; }
  break() { this.#readOnly = 1; }
  static owns(o) { return #count in o; }
  static count() { return ++this.#made; }
};
const A = define(), B = define();
sealjs.assert(Object.freeze(new A()).run() === 4 && A.owns(new A()) && !A.owns(new B()) && A.count() === 1);
sealjs.assert(throws(TypeError, () => A.prototype.run.call(new B())) && throws(TypeError, () => new A().break()));
sealjs.assert(throws(TypeError, () => (class extends A {}).count()) && throws(TypeError, () => A.owns(1)));
class Stamp extends function (o) { return o; } { #mark; }
sealjs.assert(throws(TypeError, () => new Stamp(new Stamp({}))));
