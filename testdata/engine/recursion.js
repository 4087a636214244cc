// Recursion that cannot be followed to its end shares contexts, and still finishes.
function fibonacci(n) {
  return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}
sealjs.assert(fibonacci(12) === 144);
sealjs.assert(typeof fibonacci(sealjs.number()) === 'number');

function Tree(depth) {
  this.size = 1;
  this.left = depth > 0 ? new Tree(depth - 1) : null;
}
function count(tree) {
  return tree === null ? 0 : tree.size + count(tree.left);
}
sealjs.assert(typeof count(new Tree(sealjs.number())) === 'number');

const untouched = { size: 1 };
let calls = 0;
function parse(text) {
  let at = 0;
  function atom() {
    calls++;
    if (text[at] === '(') {
      at++;
      const inner = sum();
      if (text[at++] !== ')') throw new SyntaxError('a bracket is open');
      return inner;
    }
    return { kind: 'atom', text: text[at++] };
  }
  function sum() {
    let left = atom();
    while (text[at] === '+') {
      at++;
      left = { kind: 'sum', left, right: atom() };
    }
    return left;
  }
  return sum();
}
try {
  const tree = parse(sealjs.string());
  sealjs.assert(tree.kind === 'atom' || tree.kind === 'sum');
  sealjs.assert(tree.kind === 'atom'); // expect: may-fail
} catch (error) {
  sealjs.assert(error instanceof SyntaxError);
}
sealjs.assert(calls < 1000); // expect: may-fail
sealjs.assert(untouched.size === 1);

function endless(n) {
  return endless(n + 1);
}
if (sealjs.boolean()) endless(0);
