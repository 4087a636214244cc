const util = require('util');
function throws(block) {
  try {
    block();
    return false;
  } catch {
    return true;
  }
}
sealjs.assert(util.types.isAsyncFunction(async () => {}) && !util.types.isAsyncFunction((async () => {}).bind(null)));
sealjs.assert(util.types.isGeneratorFunction(Object.setPrototypeOf(function* () {}, null)));
sealjs.assert(Buffer.from({ valueOf: () => [1, 2] }).length === 2);
sealjs.assert(throws(() => structuredClone([].values())) && throws(() => new Event()) && throws(() => new Headers().get()));
sealjs.assert(throws(() => require('crypto').createHash('md5').update('abc', 'hex')));
process.env.CUT = 'a\0b';
sealjs.assert(process.env.CUT === 'a');

let isReturned = false;
require('crypto').randomBytes(0, () => sealjs.assert(!isReturned));
isReturned = true;

const controller = new AbortController();
const dependent = AbortSignal.any([controller.signal]);
controller.signal.onabort = () => sealjs.assert(!dependent.aborted);
controller.abort();
sealjs.assert(dependent.aborted);

throws(() => require('assert').strictEqual({ get shown() { return sealjs.assert(true); } }, 1));

const { emit } = process;
process.emit = function (name) {
  if (name === 'beforeExit') sealjs.assert(true);
  return emit.call(this, name);
};

sealjs.assert(!(process.stdout instanceof require('net').Socket)); // expect: may-fail
sealjs.assert(console instanceof console.Console && !(process.stdout instanceof class extends require('events') {}));
sealjs.assert(typeof structuredClone(process.env) === 'object');
