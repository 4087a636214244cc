// Corners of the grammar.
class Keywords {
  in
  default
  static delete
  #set
  get
  *values() {}
  async
  add(x) { return this.#set = x; }
}
sealjs.assert(Object.keys(new Keywords()).join() === 'in,default,get,async' && 'delete' in Keywords && new Keywords().add(1) === 1);
var static = 1, copy = static
sealjs.assert(copy === 1);
sealjs.assert(typeof Function('name', 'return import(name)') === 'function');

let sum = 0;
for (let async of [1, 2]) sum += async;
for (let await in [0]) sum += +await;
for (let yield = 1, static = 2; yield < static; yield++) sum += yield;
sealjs.assert(sum === 4);

const pattern = /[\]/]/
sum
sealjs.assert(pattern.test('/') && pattern.flags === '');
sealjs.assert((function () { (/**/'use strict' /**/); return this; })() === globalThis);
sealjs.assert(017 + 08.5 + 0x1_0 + 0b11 + .5e1 === 47.5 && 0xffffffffffffffffff === 2 ** 72 && 0x10n === 16n);
sealjs.assert('\u{1F600}\x41\101\8\
' === '😀AA8' && ((parts) => parts[0] === undefined && parts.raw[0] === '\\u{')`\u{`);

sealjs.assert(((parts) => parts[0] === undefined)`\08`);

var async = 1;
async // Not a modifier.
function plain() { return 1; }
function* delegating() {
  yield*
    [plain()];
}
sealjs.assert(delegating().next().value === 1);

function isValid(text) {
  try {
    Function(text);
    return true;
  } catch (error) {
    return !(error instanceof SyntaxError);
  }
}
for (const text of [
  'for (let in x);', 'for (async of => 1;;);', '[(a), (b.c) = 1] = d', 'if (a) let\nb',
  'async\nfunction f() {}', 'x = async /*\n*/\ny => y', '() => {}\n(1)', 'a\n--> b', 'x = { await, yield, let }',
  'async function f() { for await (async of x); }', 'function* g() { yield\n/a/ }', '(-a) ** b', 'a ?? (b || c)',
  'class A { static { () => class { x = await } } }', 'a?.5:1', 'new a()?.b', 'do ; while (a) b', 'l\\u0065t\na',
]) sealjs.assert(isValid(text));
