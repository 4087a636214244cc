// Calls, construction, parameters and the arguments object.
function throws(type, f) {
  try { f(); } catch (error) { return error instanceof type; }
  return false;
}

function Replaces() { Replaces.prototype = {}; }
const original = Replaces.prototype;
sealjs.assert(Object.getPrototypeOf(new Replaces()) === original);
function Returns(result) { this.own = true; return result; }
sealjs.assert(new Returns(1).own && new Returns(original) === original);
sealjs.assert((function () { return (() => new.target)(); })() === undefined);
sealjs.assert((function () { return this; })() === globalThis && typeof (function () { return this; }).call(1) === 'object');
sealjs.assert((function () { 'use strict'; return this; }).call(1) === 1);
sealjs.assert(throws(TypeError, () => new (() => {})()) && throws(TypeError, () => new ({ m() {} }).m()));
sealjs.assert(((a, b = 1, c) => {}).length === 1 && ((a, ...rest) => rest.length)(1, 2, 3) === 2);

sealjs.assert((function (a) { a = 2; return arguments[0]; })(1) === 2);
sealjs.assert((function (a) { arguments[0] = 2; return a; })(1) === 2);
sealjs.assert((function (a) { a = 2; return arguments[0]; })() === undefined);
sealjs.assert((function (a) { 'use strict'; a = 2; return arguments[0]; })(1) === 1);
sealjs.assert((function (a, b = 0) { a = 2; return arguments[0]; })(1) === 1);
sealjs.assert((function (a, b) { [].reverse.call(arguments); return () => a; })(1, 2)() === 2);
sealjs.assert((function (a) { a = 3; return Math.max.apply(null, arguments); })(1, 2) === 3);
sealjs.assert((function (a) { arguments[0] = 2; delete arguments[0]; arguments[0] = 3; return a; })(1) === 2);
sealjs.assert((function (a) { Object.defineProperty(arguments, 0, { value: 2, writable: false }); a++; return a + arguments[0]; })(1) === 5);
sealjs.assert((function (a) { Object.defineProperty(arguments, 0, { get: () => 5 }); return a; })(1) === 1);
sealjs.assert((function (a) { Object.freeze(arguments); a = 2; return a + arguments[0]; })(1) === 3);
sealjs.assert((function own(key) { return arguments[key] === own && arguments['push'] === undefined; })('callee'));
sealjs.assert((function () { return { apply: (self, list) => Array.isArray(list) }.apply(this, arguments); })() === false);
sealjs.assert((function () { return arguments[0](); })(function () { return Object.prototype.toString.call(this); }) === '[object Arguments]');
sealjs.assert((function () { var arguments; return (() => arguments.length)(); })(1, 2) === 2);
sealjs.assert((function (...rest) { rest.pop(); return arguments.length; })(1) === 1);
sealjs.assert(throws(TypeError, function () { 'use strict'; return arguments.callee; }));

const symbol = Symbol('s');
const named = { plain: () => {}, [symbol]() {}, [1 + 1]: class {}, get [symbol.description]() {} };
sealjs.assert(named.plain.name === 'plain' && named[symbol].name === '[s]' && named[2].name === '2');
sealjs.assert(Object.getOwnPropertyDescriptor(named, 's').get.name === 'get s');
let assigned, parenthesised;
assigned ??= function () {};
(parenthesised) = function () {};
const { fallback = class {} } = {};
sealjs.assert(assigned.name === 'assigned' && parenthesised.name === '' && fallback.name === 'fallback');
sealjs.assert(String(named.plain) === '() => {}' && String(class { static m() {} }.m) === 'm() {}');
sealjs.assert(String(class A { constructor() {} }) === 'class A { constructor() {} }');

const { a, [symbol]: skipped, ...others } = { a: 1, b: 2, [symbol]: 3, get c() { return 4; } };
sealjs.assert(Reflect.ownKeys(others).join() === 'b,c' && others.c === 4 && { ...null, ...'x' }[0] === 'x');
sealjs.assert(throws(TypeError, () => { const {} = null; }) && throws(TypeError, () => { const [] = {}; }));
sealjs.assert(Object.getPrototypeOf({ __proto__: null }) === null && Object.hasOwn({ ['__proto__']: null }, '__proto__'));
const __proto__ = null;
sealjs.assert(Object.hasOwn({ __proto__ }, '__proto__') && Object.hasOwn({ __proto__() {} }, '__proto__'));

sealjs.assert((function (a) { function a() {} return typeof arguments[0]; })(1) === 'function');
sealjs.assert((function (a = eval('var arguments = 1'), b = arguments) { return b; })() === 1);
sealjs.assert((function (hidden) { return eval(...['typeof hidden']); })(1) === 'undefined');
class Moved extends Object { constructor() { super(Object.setPrototypeOf(Moved, Array)); } }
sealjs.assert(Array.isArray(new Moved()));
