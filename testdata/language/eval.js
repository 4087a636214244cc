// Code that is made from text.
function throws(type, f) {
  try { f(); } catch (error) { return error instanceof type; }
  return false;
}

var where = 'global';
(function (param) {
  let where = 'local';
  sealjs.assert(eval('where') === 'local' && (0, eval)('where') === 'global' && eval?.('where') === 'global');
  eval('param = 2; var added = 3; function made() { return added; } let own');
  sealjs.assert(arguments[0] === 2 && made() === 3 && typeof own === 'undefined');
  sealjs.assert(delete added && typeof added === 'undefined');
  eval('"use strict"; var kept = 1');
  sealjs.assert(typeof kept === 'undefined' && eval('eval("this")') === this && eval('new.target') === undefined);
  sealjs.assert(throws(SyntaxError, () => { let x; eval('var x'); }));
  sealjs.assert(throws(ReferenceError, () => { eval('x'); let x; }));
}).call({}, 1);
sealjs.assert((function (a = eval('var b = 1'), c = () => b) { var b = 2; return c(); })() === 1);
sealjs.assert(new (class extends Array { #x = 1; f() { return eval('this.#x + super.push(0)'); } })().f() === 2);
eval('var removable = 1');
sealjs.assert(delete globalThis.removable);

sealjs.assert(eval('1; var x = 2;') === 1 && eval('1; if (false) 2;') === undefined && eval('do { 3; break; } while (0)') === 3);
sealjs.assert(eval('try { 1; } finally { 2; }') === 1 && eval('try { 1; throw 0; } catch {}') === undefined);
sealjs.assert(eval('"\ud800"') === '\ud800');

sealjs.assert(Function('a', 'b', 'return a + b')(1, 2) === 3 && Function('return typeof anonymous')() === 'undefined');
sealjs.assert(String(Function('a', 'b')) === 'function anonymous(a\n) {\nb\n}');
sealjs.assert(throws(SyntaxError, () => Function('/*', '*/){')) && throws(SyntaxError, () => Function('}); (function () {')));
sealjs.assert(throws(SyntaxError, () => Function('return /(/')));
