const { Readable } = require('stream');
const timer = setTimeout(() => sealjs.assert(false), 1); // expect: unreachable
timer[Symbol.dispose]();
const immediate = setImmediate(() => sealjs.assert(!immediate.hasRef()));
sealjs.assert(immediate.hasRef());
const stream = new Readable({ read() {} });
stream[Symbol.asyncDispose]().then(() => sealjs.assert(stream.destroyed));
sealjs.assert(typeof require('net').createServer()[Symbol.asyncDispose] === 'function');
