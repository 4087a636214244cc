// node:dns/promises. Bad arguments are thrown, not rejected.

// uses core/promises.js: fulfillPromise, newPromise, rejectPromise
// uses node/loop.js: runSoon
// uses node/support.js: assignMembers, originOfError

const { createResolver, lookup, checkService, queryError } = require('internal/dns');

function promised(make) {
  const error = queryError();
  const promise = newPromise();
  runSoon(() => fulfillPromise(promise, make()), () => rejectPromise(promise, error, originOfError(error)));
  return promise;
}

module.exports = assignMembers('dns.promises', createResolver('dns/promises', (list, make) => promised(make)), {
  lookup: (name, options) => promised(lookup(name, options)),
  lookupService(address, port) {
    checkService(address, port);
    return promised(() => ({ hostname: $anyString(), service: $anyString() }));
  },
});
