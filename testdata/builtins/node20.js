sealjs.assert(typeof Iterator === 'undefined' && !('union' in Set.prototype) && !('try' in Promise));
sealjs.assert('value' in Object.getOwnPropertyDescriptor(new Error(), 'stack'));
try {
  new RegExp('(?i:a)');
} catch (error) {
  sealjs.assert(error instanceof SyntaxError);
}
Object.groupBy([], (x) => x); // expect: not-callable
