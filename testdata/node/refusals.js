// node: 20 22 24
// Which error comes, and what a failure leaves behind.
const assert = require('assert');
const childProcess = require('child_process');
const crypto = require('crypto');
const fs = require('fs');
const { Writable } = require('stream');
const zlib = require('zlib');

function thrown(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  return undefined;
}
const codeOf = (call) => thrown(call)?.code;
const isOld = !Object.groupBy;

sealjs.assert(thrown(() => assert.equal(1, 2)).diff === (isOld ? undefined : 'simple'));
sealjs.assert(thrown(() => new Headers([1])).code === undefined && codeOf(() => new URLSearchParams([1])) === 'ERR_INVALID_TUPLE');
sealjs.assert(codeOf(() => Buffer.alloc(4).writeBigInt64LE(1)) === 'ERR_BUFFER_OUT_OF_BOUNDS');
sealjs.assert(codeOf(() => Buffer.alloc(8).writeBigUInt64LE(2n ** 64n)) === 'ERR_OUT_OF_RANGE');
sealjs.assert(Buffer.alloc(8).writeBigInt64LE(2n ** 63n - 1n) === 8 && thrown(() => Buffer.alloc(8).writeBigInt64LE(1)) instanceof TypeError);
sealjs.assert(codeOf(() => require('buffer').isUtf8(new DataView(new ArrayBuffer(1)))) === 'ERR_INVALID_ARG_TYPE');
sealjs.assert(codeOf(() => fs.readSync(0, Buffer.alloc(0), 0, 1)) === 'ERR_INVALID_ARG_VALUE');
sealjs.assert(codeOf(() => fs.writeFileSync('a', 'b', 'buffer')) === 'ERR_UNKNOWN_ENCODING');
sealjs.assert(isOld || codeOf(() => fs.globSync('*', 'utf8')) === 'ERR_INVALID_ARG_TYPE');
sealjs.assert(codeOf(() => fs.createWriteStream('a', { start: 1, end: 0 }).on('error', () => {})) === undefined);
sealjs.assert(codeOf(() => crypto.pbkdf2Sync(undefined, '', -1, 8, 'sha1')) === 'ERR_INVALID_ARG_TYPE');
sealjs.assert(codeOf(() => crypto.randomInt(0.5, 3)) === 'ERR_INVALID_ARG_TYPE');
sealjs.assert(codeOf(() => fs.appendFileSync('a\0', 1)) === 'ERR_INVALID_ARG_TYPE');
sealjs.assert(new Headers(Object.defineProperty({}, 'a', { value: 'b' })).get('a') === 'b');
sealjs.assert(codeOf(() => Buffer.concat([1], -1)) === 'ERR_OUT_OF_RANGE');
sealjs.assert(codeOf(() => new (require('string_decoder').StringDecoder)().write(new ArrayBuffer(2))) === 'ERR_INVALID_ARG_TYPE');
sealjs.assert(codeOf(() => fs.realpath(null, () => {})) === undefined);
sealjs.assert(codeOf(() => new Writable().setDefaultEncoding()) === 'ERR_UNKNOWN_ENCODING');

const failing = new Writable({ write: (chunk, encoding, done) => done(new Error('full')) }).on('error', () => {});
failing.write('a');
sealjs.assert(!failing.end().writableEnded);

sealjs.assert(codeOf(() => fs.truncateSync('absent', null)) !== 'ENOENT'); // expect: may-fail
sealjs.assert(codeOf(() => zlib.gzipSync('abc', { maxOutputLength: 1 })) !== 'ERR_BUFFER_TOO_LARGE'); // expect: may-fail
sealjs.assert(!(thrown(() => crypto.createHmac('x', 'key')) instanceof TypeError)); // expect: may-fail
sealjs.assert(thrown(() => crypto.pbkdf2Sync('a', 'b', 1, 0, 'sha1')) === undefined); // expect: may-fail
sealjs.assert(childProcess.spawnSync('./absent').stdout !== (isOld ? null : undefined)); // expect: may-fail
sealjs.assert(thrown(() => childProcess.execFileSync('./absent'))?.spawnargs === undefined); // expect: may-fail
