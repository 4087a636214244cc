// node:dns

// uses core/define.js: appendAll
// uses node/checks.js: needFunction
// uses node/loop.js: runSoon
// uses node/support.js: assignMembers, callbackAmong, defineOnFirstUse

const { createResolver, lookup, checkService, queryError } = require('internal/dns');

function callBack(callback, makeList) {
  const error = queryError();
  needFunction(callback);
  runSoon(() => $apply(callback, undefined, appendAll([null], makeList())), () => callback(error));
  return {};
}

module.exports = assignMembers('dns', createResolver('dns', (list, make) => callBack(callbackAmong(list), () => [make()])), {
  lookup(name, options, callback) {
    const make = lookup(name, options);
    return callBack(typeof options === 'function' ? options : callback, () => {
      const answer = make();
      return $isArray(answer) ? [answer] : [answer.address, answer.family];
    });
  },
  lookupService(address, port, callback) {
    checkService(address, port);
    return callBack(callback, () => [$anyString(), $anyString()]);
  },
});
$setSlot(module.exports.lookup, 'resultNames', ['address', 'family']);
$setSlot(module.exports.lookupService, 'resultNames', ['hostname', 'service']);
defineOnFirstUse(module.exports, 'promises', () => require('dns/promises'));
