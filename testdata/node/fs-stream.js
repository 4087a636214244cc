const fs = require('fs');
let chunks = 0;
fs.createReadStream(__filename, 'utf8') // expect: type-error
  .on('data', (chunk) => {
    sealjs.assert(typeof chunk === 'string');
    sealjs.assert(++chunks === 1); // expect: may-fail
  });
