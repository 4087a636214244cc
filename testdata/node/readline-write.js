const lines = require('readline').createInterface({ input: new (require('stream').PassThrough)() });
let answer;
lines.question('Go on? ', (text) => (answer = text));
lines.write('yes\n');
sealjs.assert(answer === undefined); // expect: may-fail
