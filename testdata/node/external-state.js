const fs = require('fs');
const net = require('net');

const file = fs.createReadStream('a').on('error', () => {}).resume();
file.on('close', () => sealjs.assert(!file.readableEnded)); // expect: may-fail
new net.Socket().on('error', () => {}).on('close', (hadError) => sealjs.assert(typeof hadError === 'boolean'));
fs.readFile('a', { signal: new AbortController().signal }, (error) => {
  if (error) sealjs.assert(error.name === 'Error'); // expect: may-fail
});
require('zlib').gunzip('a', (error) => {
  if (error) sealjs.assert('syscall' in error); // expect: may-fail
});
