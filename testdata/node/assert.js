const assert = require('assert');
function codeOf(block) {
  try {
    block();
    return 'passed';
  } catch (error) {
    return error.code;
  }
}
sealjs.assert(codeOf(() => assert(1)) === 'passed' && codeOf(() => assert.ok(0)) === 'ERR_ASSERTION');
sealjs.assert(codeOf(() => assert.equal(1, '1')) === 'passed' && codeOf(() => assert.strict.equal(1, '1')) === 'ERR_ASSERTION');
sealjs.assert(codeOf(() => assert.deepEqual({ a: [1] }, { a: ['1'] })) === 'passed');
sealjs.assert(codeOf(() => assert.deepStrictEqual(new Map([[1, {}]]), new Map([[1, []]]))) === 'ERR_ASSERTION');
sealjs.assert(codeOf(() => assert.deepStrictEqual(Buffer.from('a'), Buffer.from('a'))) === 'passed');
sealjs.assert(codeOf(() => assert.throws(() => null.x, TypeError)) === 'passed');
sealjs.assert(codeOf(() => assert.throws(() => { throw new Error('abc'); }, { message: /b/ })) === 'passed');
sealjs.assert(codeOf(() => assert.throws(() => {})) === 'ERR_ASSERTION' && codeOf(() => assert.match('a', /b/)) === 'ERR_ASSERTION');
assert.rejects(Promise.reject(new RangeError('x')), RangeError).then((value) => sealjs.assert(value === undefined));
assert.strictEqual(sealjs.oneOf(1, 2), 1); // expect: type-error
