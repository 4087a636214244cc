const { AsyncLocalStorage } = require('async_hooks');
const storage = new AsyncLocalStorage();
storage.run('outer', () => {
  sealjs.assert(storage.run('inner', () => storage.getStore()) === 'inner' && storage.getStore() === 'outer');
  setImmediate(() => sealjs.assert(storage.getStore() !== 'outer')); // expect: may-fail
});
