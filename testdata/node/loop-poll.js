require('fs').stat(__filename, () => {
  let order = '';
  setTimeout(() => sealjs.assert(order === 'immediate'));
  setImmediate(() => (order += 'immediate'));
});
