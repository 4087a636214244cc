const childProcess = require('child_process');
const crypto = require('crypto');
const fs = require('fs');
const http = require('http');
const net = require('net');
const stream = require('stream');
const util = require('util');
const zlib = require('zlib');

function refusal(call) {
  try {
    call();
  } catch (error) {
    return error.code ?? error.name;
  }
  return 'none';
}
const done = () => {};

sealjs.assert(refusal(() => fs.readFile('a', { flag: 'read' }, done)) === 'ERR_INVALID_ARG_VALUE');
sealjs.assert(refusal(() => fs.readFile('a', 'text', done)) === 'ERR_INVALID_ARG_VALUE');
sealjs.assert(refusal(() => fs.unlink('a', {}, done)) === 'ERR_INVALID_ARG_TYPE');
sealjs.assert(refusal(() => fs.chmod('a', done)) === 'ERR_INVALID_ARG_TYPE');
sealjs.assert(refusal(() => fs.mkdir('a', { recursive: 1 }, done)) === 'ERR_INVALID_ARG_TYPE');
sealjs.assert(refusal(() => fs.read(3, Buffer.alloc(2), 1, 2, 0, done)) === 'ERR_OUT_OF_RANGE');
sealjs.assert(refusal(() => fs.createReadStream('a', { start: 2, end: 1 })) === 'ERR_OUT_OF_RANGE');
sealjs.assert(refusal(() => childProcess.spawn('a', 'b')) === 'ERR_INVALID_ARG_TYPE');
sealjs.assert(refusal(() => childProcess.spawn('a', [], { stdio: 'quiet' })) === 'ERR_INVALID_ARG_VALUE');
sealjs.assert(refusal(() => crypto.pbkdf2Sync('a', 'b', 0, 8, 'sha1')) === 'ERR_OUT_OF_RANGE');
sealjs.assert(refusal(() => crypto.createHmac('sha1', {})) === 'ERR_INVALID_ARG_TYPE');
sealjs.assert(refusal(() => zlib.gzip('a', { level: 42 }, done)) === 'ERR_OUT_OF_RANGE');
sealjs.assert(refusal(() => http.get('https://example.test/')) === 'ERR_INVALID_PROTOCOL');
sealjs.assert(refusal(() => http.createServer({ keepAliveTimeout: '5' })) === 'ERR_INVALID_ARG_TYPE');
sealjs.assert(refusal(() => net.createServer().listen({})) === 'ERR_INVALID_ARG_VALUE');
sealjs.assert(refusal(() => new stream.Readable({ highWaterMark: -1 })) === 'ERR_INVALID_ARG_VALUE');
sealjs.assert(refusal(() => process.emitWarning({})) === 'ERR_INVALID_ARG_TYPE');
sealjs.assert(refusal(() => util.inherits(1, Error)) === 'TypeError');
sealjs.assert(refusal(() => fs.writeFile('a', 'b', { flag: 'wx', mode: '644' }, done)) === 'none');
sealjs.assert(refusal(() => zlib.gzip('a', { level: 9 }, done)) === 'none');
