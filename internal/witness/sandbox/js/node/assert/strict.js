'use strict';
const assert = require('assert');

const strict = (...list) => assert(...list);
for (const name of ['AssertionError', 'ok', 'fail', 'ifError', 'strictEqual', 'notStrictEqual', 'deepStrictEqual', 'notDeepStrictEqual']) {
  strict[name] = strict[name.replace('strictE', 'e').replace('Strict', '')] = assert[name];
}

module.exports = Object.assign(strict, { strict });
