// Scopes, closures and dead zones.
function throws(type, f) {
  try { f(); } catch (error) { return error instanceof type; }
  return false;
}

(function () {
  const made = [];
  for (let i = 0, early = () => i; i < 3; i++) made.push(() => i + early());
  sealjs.assert(made.map((f) => f()).join() === '0,1,2');
  for (const key in { a: 1, b: 2 }) made.push(() => key);
  sealjs.assert(made[3]() + made[4]() === 'ab');
  for (let i = 0; i < 2; i++) {
    let fresh;
    sealjs.assert(fresh === undefined);
    fresh = i;
  }
})();

sealjs.assert(throws(ReferenceError, () => { x; let x; }));
sealjs.assert(throws(ReferenceError, () => { typeof x; let x; }));
sealjs.assert(throws(ReferenceError, () => { x = 1; let x; }));
sealjs.assert(throws(ReferenceError, () => { let x = x; }));
sealjs.assert(throws(ReferenceError, () => { f(); let x; function f() { return x; } }));
sealjs.assert(throws(ReferenceError, () => { const x = (() => x)(); }));
sealjs.assert(throws(ReferenceError, () => { switch (1) { case 0: let x; case 1: x; } }));
sealjs.assert(throws(ReferenceError, () => { switch (1) { case 0: let x; case 1: (() => x)(); } }));
sealjs.assert(throws(ReferenceError, () => { for (let i = 0; i < 2; i++) switch (i) { case 0: let x = 1; break; case 1: x; } }));
sealjs.assert(throws(ReferenceError, () => { const x = []; for (const x of x); }));
sealjs.assert(throws(ReferenceError, (a = b, b) => {}));
sealjs.assert(throws(ReferenceError, () => { let [a = b, b] = []; }));
sealjs.assert(throws(ReferenceError, () => { class A extends A {} }));
sealjs.assert(throws(ReferenceError, () => { 'use strict'; undeclared = 1; }));
sealjs.assert(throws(TypeError, () => { const x = 1; x++; }));
sealjs.assert(throws(TypeError, function own() { 'use strict'; own = 1; }));
sealjs.assert(typeof (function own() { own = 1; return own; })() === 'function');
sealjs.assert((function own() { var own; return own; })() === undefined);
sealjs.assert(typeof undeclared === 'undefined');

sealjs.assert((function (a, get = () => a) { var a = 2; return get() + a; })(1) === 3);
sealjs.assert((function (a, b = 0) { var a; return a; })(4) === 4);
sealjs.assert((function (a, a) { return a; })(1, 2) === 2);
sealjs.assert((function (a) { function a() {} return typeof a; })(1) === 'function');

(function (param) {
  sealjs.assert(inner === undefined);
  { function inner() { return 1; } }
  sealjs.assert(inner() === 1);
  { function param() {} }
  sealjs.assert(param === 0);
  let taken = 1;
  { function taken() {} }
  sealjs.assert(taken === 1);
  if (true) function branch() {}
  sealjs.assert(typeof branch === 'function');
  try { throw 1; } catch (caught) { var caught = 2; }
  sealjs.assert(caught === undefined);
})(0);

let lexical = 1;
var plain = 2;
sealjs.assert(!('lexical' in globalThis) && globalThis.plain === 2 && !delete globalThis.plain);
sealjs.assert(Function('return lexical++')() === 1 && lexical === 2);

(function () {
  var hidden = 'variable';
  var seen = 'variable';
  const object = { seen: 'property', hidden: 'property', self() { return this; }, [Symbol.unscopables]: { hidden: true } };
  let later;
  with (object) {
    sealjs.assert(seen === 'property' && hidden === 'variable' && self() === object);
    var seen = 'assigned';
    later = () => seen;
  }
  sealjs.assert(seen === 'variable' && later() === 'assigned');
  delete object.seen;
  sealjs.assert(later() === 'variable');
})();
