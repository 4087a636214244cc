const crypto = require('crypto');
const zlib = require('zlib');
const { execFile } = require('child_process');
sealjs.assert(crypto.createHash('sha256').update('a').digest().length === 32 && crypto.randomBytes(4).length === 4);
sealjs.assert(crypto.randomBytes(1)[0] === 0); // expect: may-fail
sealjs.assert(crypto.randomInt(1, 7) <= 6 && typeof crypto.randomUUID() === 'string');
sealjs.assert(Buffer.isBuffer(zlib.gzipSync('text')));
execFile('true', (error, stdout) => {
  sealjs.assert(typeof stdout === 'string');
  sealjs.assert(error === null); // expect: may-fail
});
