// node:util

// uses core/base.js: Configurable, Enumerable, ErrorPrototype, Hidden, MaxSafeInteger
// uses core/conversions.js: isArray
// uses core/define.js: append, argumentAt, defineValue, elementAt, namedBuiltin
// uses core/descriptors.js: dataDescriptor
// uses core/errors.js: requireObject, typeError
// uses core/methods.js: defineOwnProperty, getOwnProperty, getPrototypeOf, ownKeys, setPrototypeOf
// uses core/objects.js: definePropertyOrThrow, inheritsFrom
// uses core/promises.js: callReject
// uses core/unknown.js: isSurely
// uses builtins/promise.js: PromiseConstructor
// uses node/checks.js: needFunction, needInteger, needObject, needString
// uses node/leaves-text.js: hostMatches, hostReplace, hostWellFormed
// uses node/loop.js: nextTick
// uses node/support.js: PromisifyCustom, anyRecord, assignMembers, copyEnumerable, defineLazy, hostState, invalidType
// uses node/support.js: invalidValue, nodeError

const { inspect, format } = require('internal/inspect');
const types = require('util/types');

function copyProperties(target, source) {
  const keys = ownKeys(source);
  for (let i = 0; i < keys.length; i++) {
    const descriptor = getOwnProperty(source, elementAt(keys, i));
    if (descriptor !== undefined) defineOwnProperty(target, elementAt(keys, i), descriptor);
  }
  return target;
}

// The slot 'resultNames' of a host function names the results that it calls back with.
function promisifiedResult(original, results) {
  if (!$hasSlot(original, 'resultNames') || results.length < 2) return argumentAt(results, 0);
  const names = hostState(original, 'resultNames');
  return { [names[0]]: argumentAt(results, 0), [names[1]]: argumentAt(results, 1) };
}

function promisify(original) {
  const own = needFunction(original)[PromisifyCustom];
  if (own) return defineValue(needFunction(own), PromisifyCustom, own, Configurable);
  function promisified(...list) {
    const origin = $here();
    return new PromiseConstructor((resolve, reject) => {
      append(list, (error, ...results) => (error ? callReject(reject, error, origin) : resolve(promisifiedResult(original, results))));
      $apply(original, this, list);
    });
  }
  $setPrototype(promisified, getPrototypeOf(original));
  defineValue(promisified, PromisifyCustom, promisified, Configurable);
  return copyProperties(promisified, original);
}
promisify.custom = PromisifyCustom;

function callbackify(original) {
  needFunction(original);
  function callbackified(...list) {
    const callback = needFunction(list[list.length - 1]);
    list.length--;
    $apply(original, this, list).then(
      (value) => nextTick(() => $call(callback, this, null, value)),
      (reason) => nextTick(() => $call(callback, this, reason || falsyRejection(reason))),
    );
  }
  copyProperties(callbackified, original);
  $defineData(callbackified, 'length', original.length + 1, Configurable);
  return namedBuiltin(`${original.name}Callbackified`, callbackified);
}

function falsyRejection(reason) {
  const error = nodeError(ErrorPrototype, 'ERR_FALSY_VALUE_REJECTION', 'the promise is rejected with a falsy value');
  error.reason = reason;
  return error;
}

// The warning needs no model: a listener for 'warning' may be called at any time.
function deprecate(original, message, code) {
  if (code !== undefined) needString(code);
  function deprecated(...list) {
    return new.target === undefined ? $apply(original, this, list) : $construct(original, new.target, list);
  }
  $setPrototype(deprecated, requireObject(original));
  if (original.prototype) deprecated.prototype = original.prototype;
  $defineData(deprecated, 'length', original.length, Configurable);
  return deprecated;
}

function debuglog(section, callback) {
  const setting = require('internal/process_env').env.NODE_DEBUG;
  const enabled = isSurely(setting === undefined) ? false : $anyBoolean();
  const write = (...list) => (enabled ? void format(list) : undefined);
  let started = false;
  const log = (...list) => {
    const isFirst = !started;
    started = true;
    if (isFirst && typeof callback === 'function') callback(write);
    $apply(write, undefined, list);
  };
  log.enabled = enabled;
  return log;
}

assignMembers('util', exports, {
  _extend: (target, source) => (typeof source === 'object' ? copyEnumerable(target, source) : target),
  callbackify,
  debug: debuglog,
  debuglog,
  deprecate,
  format: (...list) => format(list),
  formatWithOptions(options, ...list) {
    needObject(options);
    format(list);
    return $anyString();
  },
  styleText(style, text) {
    needString(text);
    if (!isSurely(typeof style === 'string' && hostMatches(style, '^(?:reset|bold|dim|italic|underline|gray|black|red|green|yellow|blue|magenta|cyan|white)$')) && $anyBoolean()) {
      throw invalidValue('the style may be unknown');
    }
    return $anyString();
  },
  getSystemErrorName(code) {
    needInteger(code, -MaxSafeInteger, -1);
    return $anyString();
  },
  inherits(constructor, parent) {
    if (constructor === undefined || constructor === null || parent?.prototype === undefined) throw invalidType('a constructor is missing');
    definePropertyOrThrow(requireObject(constructor), 'super_', dataDescriptor(parent, Hidden));
    if (!setPrototypeOf(requireObject(constructor.prototype), parent.prototype)) throw typeError('the prototype cannot be set');
  },
  inspect,
  isArray: (value) => isArray(value),
  isBoolean: (value) => typeof value === 'boolean',
  isBuffer: (value) => require('internal/buffer').Buffer.isBuffer(value),
  isDeepStrictEqual: (a, b) => require('internal/equal').isDeepEqual(a, b, true),
  isNull: (value) => value === null,
  isNullOrUndefined: (value) => value === null || value === undefined,
  isNumber: (value) => typeof value === 'number',
  isString: (value) => typeof value === 'string',
  isSymbol: (value) => typeof value === 'symbol',
  isUndefined: (value) => value === undefined,
  isRegExp: types.isRegExp,
  isObject: (value) => typeof value === 'object' && value !== null,
  isDate: types.isDate,
  isError: (value) => $isObject(value) && (types.isNativeError(value) || inheritsFrom(value, ErrorPrototype)),
  isFunction: (value) => typeof value === 'function',
  isPrimitive: (value) => !$isObject(value),
  log: (...list) => void format(list),
  promisify,
  stripVTControlCharacters(text) {
    const stripped = hostReplace(needString(text), '\\x1b\\[(?:\\d{1,4}(?:;\\d{0,4})*)?m', '');
    return hostMatches(stripped, '[\\x1b\\x9b]') ? $anyString() : stripped;
  },
  toUSVString: (value) => hostWellFormed(`${value}`),
  types,
  parseEnv(text) {
    needString(text);
    $assume('the text is assumed to set no variable with the name of a member of Object.prototype');
    return anyRecord(ObjectPrototype, $anyString());
  },
  parseArgs: (config = undefined) => require('internal/parse_args').parseArgs(config),
});
defineLazy(exports, 'TextDecoder', 'internal/encoding', Enumerable | Configurable);
defineLazy(exports, 'TextEncoder', 'internal/encoding', Enumerable | Configurable);
