// Each child is a program of its own, with its own globals.
const { Worker, isMainThread } = require('worker_threads');
globalThis.inParent = true;
sealjs.assert(isMainThread);
new Worker(`${__dirname}/thread.js`, { workerData: { n: 1 } }).on('error', () => {});
require('child_process').fork(`${__dirname}/forked.js`, { serialization: 'advanced' })
  .on('error', () => {})
  .on('message', (message) => sealjs.assert(!(message instanceof Map))); // expect: may-fail
