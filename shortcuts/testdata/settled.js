// Generated code takes a variable that has settled as a constant. These only seem to have.
function warm(f) {
  for (let i = 0; i < 400; i++) f();
  return f;
}

(function twice() {
  var x = 1;
  const read = warm(() => x);
  var x = 2;
  sealjs.assert(read() === 2);
})();

(function inALoop() {
  let read;
  for (let i = 1; i <= 2; i++) {
    var x = i;
    read ??= warm(() => x);
  }
  sealjs.assert(read() === 2);
})();

(function overAFunction() {
  function x() {}
  const read = warm(() => typeof x);
  var x = 1;
  sealjs.assert(read() === 'number');
})();

(function overAParameter(x, other = () => x) {
  const read = warm(() => x);
  var x = 2;
  sealjs.assert(read() === 2 && other() === 1);
})(1);

(function byItsArguments(x) {
  const read = warm(() => x);
  arguments[0] = 2;
  sealjs.assert(read() === 2);
})(1);

(function byEval() {
  var x = 1;
  const read = warm(() => x);
  eval('x = 2');
  sealjs.assert(read() === 2);
})();

(function byABlock() {
  var x = 1;
  const read = warm(() => typeof x);
  { function x() {} }
  sealjs.assert(read() === 'function');
})();

(function late() {
  const read = warm(() => x), tryRead = warm(() => { try { return y; } catch { return 0; } });
  var x = 1;
  let y = 2;
  sealjs.assert(read() === 1 && tryRead() === 2);
})();

let shared = 1;
const readShared = warm(() => shared);
(0, eval)('shared = 2');
sealjs.assert(readShared() === 2);

(function onAnotherPath() {
  const read = () => x;
  const sum = () => { let total = 0; for (let i = 0; i < 3000; i++) total += read(); return total; };
  let calls = 0;
  const choose = () => (sealjs.boolean() ? 1 : 2);
  const x = choose();
  if (x === 1) sealjs.assert(sum() === 3000);
  else sealjs.assert(sum() === 6000 + calls++);
})();

(function calleeChanges() {
  const inner = (n) => (n < 1000 ? 0 : 1), outer = (n) => inner(n);
  let total = 0;
  for (let i = 0; i < 3000; i++) total += outer(i);
  sealjs.assert(total === 2000);
})();
