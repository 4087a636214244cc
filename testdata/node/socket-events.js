// Node emits these without any call of the program's.
const socket = require('net').connect(80).on('error', () => {});
socket.on('finish', () => sealjs.assert(true));
socket.on('pause', () => sealjs.assert(true));
socket.on('connectionAttempt', (address) => sealjs.assert(address === undefined)); // expect: may-fail
require('net').connect({ port: 80, lookup: () => sealjs.assert(true) }).on('error', () => {});
