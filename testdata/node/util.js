const util = require('util');
sealjs.assert(util.format('%s=%d%% %j', 'a', '4', { b: 1 }, 'more', 5) === 'a=4% {"b":1} more 5');
sealjs.assert(util.format('%i %f %c|%x %s', 1.5, '2.5x', 'css') === '1 2.5 |%x %s');
sealjs.assert(util.inspect('a') === "'a'" && util.inspect(-0) === '-0' && typeof util.inspect({}) === 'string');
function Parent() {}
function Child() {}
util.inherits(Child, Parent);
sealjs.assert(new Child() instanceof Parent && Child.super_ === Parent);
sealjs.assert(util.deprecate((n) => n + 1, 'old')(1) === 2);
sealjs.assert(util.types.isDate(new Date(0)) && util.types.isUint8Array(Buffer.alloc(1)) && !util.types.isMap({}));
sealjs.assert(util.types.isAsyncFunction(async () => {}) && !util.types.isGeneratorFunction(Parent));
sealjs.assert(util.isDeepStrictEqual({ a: [new Set([1])] }, { a: [new Set([1])] }) && !util.isDeepStrictEqual([1], ['1']));
sealjs.assert(util.stripVTControlCharacters('\x1b[31mred\x1b[0m') === 'red');
util.promisify((n, done) => done(null, n * 2))(4).then((n) => sealjs.assert(n === 8));
util.promisify((done) => done('no'))().catch((reason) => sealjs.assert(reason === 'no'));
util.callbackify(async (n) => n + 1)(1, (error, n) => sealjs.assert(error === null && n === 2));
util.promisify(setTimeout)(1, 'late').then((value) => sealjs.assert(value === 'late'));

const original = { when: new Date(5), map: new Map([[1, [2]]]) };
original.self = original;
const copy = structuredClone(original);
sealjs.assert(copy !== original && copy.self === copy && copy.when.getTime() === 5 && copy.map.get(1)[0] === 2);
try {
  structuredClone(() => {});
} catch (error) {
  sealjs.assert(error.name === 'DataCloneError');
}
