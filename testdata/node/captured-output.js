let output = '';
process.stdout.write = (text) => (output += text);
console.log('%s!', 'a', 'b');
sealjs.assert(output === 'a! b\n');
console.group();
console.log('c');
sealjs.assert(output === 'a! b\n  c\n'); // expect: may-fail
