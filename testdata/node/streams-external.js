// A stream of the program's, fed from a file.
const fs = require('fs');
const { Transform } = require('stream');
let chunks = 0;
const counter = new Transform({
  transform(chunk, encoding, done) {
    sealjs.assert(Buffer.isBuffer(chunk));
    done(null, chunk);
  },
  flush(done) {
    sealjs.assert(chunks === 0); // expect: may-fail
    done();
  },
});
counter.on('data', () => chunks++).on('end', () => sealjs.assert(chunks === 1)); // expect: may-fail
fs.createReadStream(__filename).on('error', () => {}).pipe(counter);
