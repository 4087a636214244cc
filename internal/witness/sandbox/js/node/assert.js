'use strict';
const { nodeError } = require('internal/errors');
const { isDeepEqual } = require('internal/values');

class AssertionError extends Error {
  constructor(options) {
    super(options?.message ?? options);
    Object.assign(this, { name: 'AssertionError', code: 'ERR_ASSERTION' });
  }
}

function assert(condition, message) {
  if (!condition) throw message instanceof Error ? message : nodeError(AssertionError, 'ERR_ASSERTION', `${message ?? 'The expression evaluated to a falsy value'}`);
}

// eslint-disable-next-line eqeqeq
const tests = { equal: (a, b) => a == b || Object.is(a, b), strictEqual: Object.is, deepStrictEqual: isDeepEqual };
for (const [name, test] of Object.entries(tests)) {
  assert[name] = (a, b, message) => assert(test(a, b), message);
  assert[`not${name[0].toUpperCase()}${name.slice(1)}`] = (a, b, message) => assert(!test(a, b), message);
}

module.exports = Object.assign(assert, { AssertionError, ok: assert, fail: (message) => assert(false, message), ifError: (value) => assert(value == null) });
require('internal/missing').defineLazy(assert, 'strict', true, () => require('assert/strict'));
