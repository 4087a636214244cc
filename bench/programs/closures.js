// Calls through closures: an expression is compiled to a tree of functions, which then runs.
function compile(term) {
  if (typeof term === 'number') return () => term;
  if (typeof term === 'string') return (scope) => scope(term);
  const [operator, first, second, third] = term;
  const left = compile(second), right = compile(third ?? first);
  switch (operator) {
    case '+': return (scope) => (left(scope) + right(scope)) | 0;
    case '*': return (scope) => (left(scope) * right(scope)) | 0;
    default: return (scope) => right(bind(scope, first, left(scope)));
  }
}

function bind(outer, name, value) {
  return (wanted) => (wanted === name ? value : outer(wanted));
}

function makeCounter() {
  let count = 0;
  return { add: (n) => { count += n; }, read: () => count };
}

function main() {
  const unused = given(0);
  const globals = bind(() => 0, 'unused', unused);
  const square = compile(['let', 'y', ['+', 'x', 1], ['*', 'y', 'y']]);
  const expanded = compile(['+', ['*', 'x', 'x'], ['+', ['*', 2, 'x'], 1]]);
  const agreed = makeCounter();
  for (let i = 0; i < 2000 * scale; i++) {
    const scope = bind(globals, 'x', i & 1023);
    agreed.add(square(scope) === expanded(scope) ? 1 : 0);
  }
  sealjs.assert(agreed.read() === 2000 * scale);
}
main();
