// node:assert

// uses core/base.js: ErrorPrototype, Hidden, NodeMajor, RegExpPrototype, TypeErrorPrototype
// uses core/define.js: appendAll, argumentAt, builtinNamed, defineMethods, elementAt, namedBuiltin
// uses core/errors.js: createError
// uses core/objects.js: enumerableOwnKeys, inheritsFrom
// uses builtins/error.js: ErrorConstructor
// uses node/checks.js: needArguments, needFunction, needObject
// uses node/names.js: completeNames
// uses node/support.js: assignMembers, deriveConstructor, displayString, invalidType, invalidValue, nodeError

const { isDeepEqual } = require('internal/equal');
const { inspect } = require('internal/inspect');

// Node reads getters to put a value into a message.
function describe(value) {
  if ($isObject(value)) inspect(value, { customInspect: false, getters: true, depth: null });
}

function AssertionError(options) {
  const { message, actual, expected, operator } = needObject(options);
  const error = createError((new.target ?? AssertionError).prototype);
  const generatedMessage = message === undefined || message === null;
  // The comparisons add the difference to a message that they are given.
  const isKept = !generatedMessage && operator !== 'strictEqual' && operator !== 'deepStrictEqual';
  if (!isKept && operator !== 'throws' && operator !== 'rejects') {
    describe(actual);
    describe(expected);
  }
  $defineData(error, 'message', isKept ? displayString(message) : $anyString(), Hidden);
  $defineData(error, 'name', 'AssertionError', Hidden);
  $setSlot(error, 'reason', 'an assertion of node:assert fails');
  assignMembers('AssertionError', error, { generatedMessage: !message, code: 'ERR_ASSERTION', actual, expected, operator });
  if (NodeMajor >= 22) $init(error, 'diff', options.diff === undefined ? 'simple' : options.diff);
  return error;
}
deriveConstructor('AssertionError.prototype', AssertionError, ErrorConstructor, {});
defineMethods('AssertionError.prototype', AssertionError.prototype, {
  toString() {
    return `${this.name} [${this.code}]: ${this.message}`;
  },
});

function isError(value) {
  return $isObject(value) && inheritsFrom(value, ErrorPrototype);
}

function failure(actual, expected, message, operator) {
  return isError(message) ? message : new AssertionError({ actual, expected, message, operator });
}

function comparison(operator, holds) {
  return namedBuiltin(operator, builtinNamed('assert', (...list) => {
    needArguments(list, 2);
    if (!holds(list[0], list[1])) throw failure(list[0], list[1], argumentAt(list, 2), operator);
  }));
}

function looselyEqual(a, b) {
  // eslint-disable-next-line eqeqeq
  return a == b || (a !== a && b !== b);
}

function matches(regexp, text) {
  return $call(RegExpPrototype.exec, regexp, text) !== null;
}

function matching(operator, wanted) {
  return (text, regexp, message) => {
    if (!$hasSlot(regexp, 'regexpSource')) throw invalidType('the argument is not a regular expression');
    if (typeof text !== 'string' || matches(regexp, text) !== wanted) throw failure(text, regexp, message, operator);
  };
}

function hasExpectedProperties(error, expected) {
  if (typeof error !== 'object' || error === null) return false;
  const keys = enumerableOwnKeys(expected);
  if (isError(expected)) appendAll(keys, ['name', 'message']);
  if (keys.length === 0) throw invalidValue('the expected object is empty');
  for (let i = 0; i < keys.length; i++) {
    const key = elementAt(keys, i);
    if (typeof error[key] === 'string' && $hasSlot(expected[key], 'regexpSource') && matches(expected[key], error[key])) continue;
    if (!(key in error) || !isDeepEqual(error[key], expected[key], true)) return false;
  }
  return true;
}

function isExpected(error, expected) {
  if (expected === undefined || expected === null || typeof expected === 'string') return true;
  if ($hasSlot(expected, 'regexpSource')) return matches(expected, displayString(error));
  if (typeof expected !== 'function') return hasExpectedProperties(error, needObject(expected));
  if (expected.prototype !== undefined && error instanceof expected) return true;
  return !inheritsFrom(expected, ErrorConstructor) && $call(expected, {}, error) === true;
}

// An outcome is undefined, or what was thrown and from where.
function outcomeOfCall(block) {
  needFunction(block);
  try {
    block();
  } catch (error) {
    return { error, origin: $origin(error) };
  }
  return undefined;
}

async function outcomeOfPromise(block) {
  const promise = typeof block === 'function' ? block() : block;
  if (typeof promise?.then !== 'function') {
    throw typeof block === 'function' ? nodeError(TypeErrorPrototype, 'ERR_INVALID_RETURN_VALUE', 'the result is not a promise') : invalidType('the argument is not a promise');
  }
  try {
    await promise;
  } catch (error) {
    return { error, origin: $origin(error) };
  }
  return undefined;
}

function expectFailure(outcome, expected, message, operator) {
  if (typeof expected === 'string' && message !== undefined) throw invalidType('there are two messages');
  if (outcome === undefined) throw failure(undefined, expected, $anyString(), operator);
  if (!isExpected(outcome.error, expected)) throw failure(outcome.error, expected, message, operator);
}

function expectSuccess(outcome, expected, operator) {
  if (outcome === undefined) return;
  if (isExpected(outcome.error, expected)) throw failure(outcome.error, expected, $anyString(), operator);
  $rethrow(outcome.error, outcome.origin);
}

function ok(value, message) {
  if (!value) throw failure(value, true, message, '==');
}

function strict(value, message) {
  ok(value, message);
}

const members = assignMembers('assert', {}, {
  fail(message = undefined, expected = undefined) {
    if (expected !== undefined) throw failure(message, expected, $anyString(), $anyString());
    const error = failure(undefined, undefined, message ?? 'Failed', 'fail');
    if (message === undefined || message === null) error.generatedMessage = true;
    throw error;
  },
  AssertionError,
  ok,
  equal: comparison('==', looselyEqual),
  notEqual: comparison('!=', (a, b) => !looselyEqual(a, b)),
  deepEqual: comparison('deepEqual', (a, b) => isDeepEqual(a, b, false)),
  notDeepEqual: comparison('notDeepEqual', (a, b) => !isDeepEqual(a, b, false)),
  deepStrictEqual: comparison('deepStrictEqual', (a, b) => isDeepEqual(a, b, true)),
  notDeepStrictEqual: comparison('notDeepStrictEqual', (a, b) => !isDeepEqual(a, b, true)),
  strictEqual: comparison('strictEqual', (a, b) => $sameValue(a, b)),
  notStrictEqual: comparison('notStrictEqual', (a, b) => !$sameValue(a, b)),
  throws: (block, expected, message) => expectFailure(outcomeOfCall(block), expected, message, 'throws'),
  async rejects(block, expected, message) {
    expectFailure(await outcomeOfPromise(block), expected, message, 'rejects');
  },
  doesNotThrow: (block, expected) => expectSuccess(outcomeOfCall(block), expected, 'doesNotThrow'),
  async doesNotReject(block, expected) {
    expectSuccess(await outcomeOfPromise(block), expected, 'doesNotReject');
  },
  ifError(value) {
    if (value !== undefined && value !== null) throw failure(value, null, $anyString(), 'ifError');
  },
  match: matching('match', true),
  doesNotMatch: matching('doesNotMatch', false),
  strict,
});
completeNames('assert', members);

module.exports = assignMembers('assert', ok, members);
assignMembers('assert', assignMembers('assert', strict, members), {
  equal: members.strictEqual,
  deepEqual: members.deepStrictEqual,
  notEqual: members.notStrictEqual,
  notDeepEqual: members.notDeepStrictEqual,
});
