// ECMA-262 20.5 Error Objects.

// uses core/base.js: AggregateErrorPrototype, ErrorPrototype, EvalErrorPrototype, Hidden, Plain, RangeErrorPrototype
// uses core/base.js: ReferenceErrorPrototype, SyntaxErrorPrototype, TypeErrorPrototype, URIErrorPrototype
// uses core/define.js: defineConstructor, defineMethods, defineValue
// uses core/errors.js: createError, requireObject, typeError
// uses core/iteration.js: iterableToList
// uses core/objects.js: getPrototypeFromConstructor
// uses builtins/error-stack.js: captureStack, capturesStacks, hasStackFormatter

// 20.5.1.1
const ErrorConstructor = defineConstructor('Error', ErrorPrototype, function (message, options = undefined) {
  return constructError(new.target, ErrorPrototype, message, options);
});
defineValue(ErrorPrototype, 'name', 'Error', Hidden);
defineValue(ErrorPrototype, 'message', '', Hidden);

defineMethods('Error.prototype', ErrorPrototype, {
  // 20.5.3.4
  toString() {
    const error = requireObject(this);
    const givenName = error.name;
    const name = givenName === undefined ? 'Error' : `${givenName}`;
    const givenMessage = error.message;
    const message = givenMessage === undefined ? '' : `${givenMessage}`;
    if (name === '') return message;
    return message === '' ? name : `${name}: ${message}`;
  },
});

defineMethods('Error', ErrorConstructor, {
  captureStackTrace(object, above) {
    if (!$isObject(object) || $hasSlot(object, 'proxyTarget')) throw typeError('the argument is not an ordinary object');
    captureStack(object);
  },
});
defineValue(ErrorConstructor, 'stackTraceLimit', 10, Plain);

// 20.5.7.1.1
defineErrorType('AggregateError', AggregateErrorPrototype, function (errors, message, options = undefined) {
  const error = constructError(new.target, AggregateErrorPrototype, message, options);
  $defineData(error, 'errors', iterableToList(errors), Hidden);
  return error;
});

// 20.5.6.1.1
defineErrorType('EvalError', EvalErrorPrototype, function (message, options = undefined) {
  return constructError(new.target, EvalErrorPrototype, message, options);
});
defineErrorType('RangeError', RangeErrorPrototype, function (message, options = undefined) {
  return constructError(new.target, RangeErrorPrototype, message, options);
});
defineErrorType('ReferenceError', ReferenceErrorPrototype, function (message, options = undefined) {
  return constructError(new.target, ReferenceErrorPrototype, message, options);
});
defineErrorType('SyntaxError', SyntaxErrorPrototype, function (message, options = undefined) {
  return constructError(new.target, SyntaxErrorPrototype, message, options);
});
defineErrorType('TypeError', TypeErrorPrototype, function (message, options = undefined) {
  return constructError(new.target, TypeErrorPrototype, message, options);
});
defineErrorType('URIError', URIErrorPrototype, function (message, options = undefined) {
  return constructError(new.target, URIErrorPrototype, message, options);
});

function defineErrorType(name, prototype, constructor) {
  $setPrototype(defineConstructor(name, prototype, constructor), ErrorConstructor);
  $defineData(prototype, 'name', name, Hidden);
  $defineData(prototype, 'message', '', Hidden);
}

function constructError(newTarget, fallback, message, options) {
  const error = createError(newTarget === undefined ? fallback : getPrototypeFromConstructor(newTarget, fallback));
  if (message !== undefined) $defineData(error, 'message', `${message}`, Hidden);
  if ($isObject(options) && 'cause' in options) $defineData(error, 'cause', options.cause, Hidden);
  if (!capturesStacks() || hasStackFormatter()) captureStack(error);
  return error;
}
