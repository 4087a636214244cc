const lines = require('readline').createInterface({ input: process.stdin, terminal: false });
lines.question('first', () => {
  sealjs.assert(!lines.closed);
  setTimeout(() => lines.question('second', () => {}), 1); // expect: type-error
});
