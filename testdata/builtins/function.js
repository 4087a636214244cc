function list(...values) { return [this, ...values].join(); }
sealjs.assert(list.call('t') === 't' && list.call('t', 1, 2, 3, 4) === 't,1,2,3,4');
sealjs.assert(list.apply('t', { length: 2, 0: 'a' }) === 't,a,');
sealjs.assert(list.bind('t', 1).bind('u', 2)(3) === 't,1,2,3');

function Point(x, y) { this.sum = x + y; }
const Bound = Point.bind(null, 1);
sealjs.assert(Bound.length === 1 && Bound.name === 'bound Point' && !('prototype' in Bound));
sealjs.assert(new Bound(2).sum === 3 && new Point() instanceof Bound);

sealjs.assert(`${Point}` === 'function Point(x, y) { this.sum = x + y; }');
sealjs.assert(`${Array.prototype.map}` === 'function map() { [native code] }');
sealjs.assert(`${Map}` === 'function Map() { [native code] }' && `${Bound}` === 'function () { [native code] }');

sealjs.assert(Reflect.ownKeys(Point).join() === 'length,name,arguments,caller,prototype');
sealjs.assert(Object.hasOwn(Point, 'caller') && !Object.hasOwn(Bound, 'caller'));
sealjs.assert(!Reflect.set(Point, 'caller', 1) && !Reflect.defineProperty(Point, 'arguments', { writable: true }));
(function inner() {
  sealjs.assert(Object.create(inner)['caller'] === null); // expect: may-fail
  if (sealjs.boolean()) (() => { 'use strict'; inner.caller = 1; })(); // expect: type-error
})();
Object.defineProperty(Math.abs, 'name', { value: 'other' });
delete Set.name;
sealjs.assert(`${Math.abs}` === 'function abs() { [native code] }' && `${Set}` === 'function Set() { [native code] }');

sealjs.assert(Function('a', 'b', 'return a * b')(2, 3) === 6);
sealjs.assert((0, eval)('var declared = 4; declared + 1') === 5 && globalThis.declared === 4);
try {
  Function('}{');
} catch (error) {
  sealjs.assert(error instanceof SyntaxError);
}
