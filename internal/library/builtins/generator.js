// ECMA-262 27.3 to 27.7: the objects around generators and async functions.

// uses core/base.js: AsyncFunctionPrototype, AsyncGeneratorFunctionPrototype, AsyncGeneratorPrototype
// uses core/base.js: AsyncIteratorPrototype, Configurable, GeneratorFunctionPrototype, GeneratorPrototype
// uses core/base.js: SymbolAsyncIterator
// uses core/define.js: defineMethods, defineToStringTag, linkConstructor
// uses language/coroutines.js: ResumeNext, ResumeReturn, ResumeThrow, asyncGeneratorEnqueue, generatorResume
// uses builtins/function.js: FunctionConstructor, createDynamicFunction

defineFunctionKind('GeneratorFunction', GeneratorFunctionPrototype, GeneratorPrototype, function (body) {
  return createDynamicFunction('function*', new.target, GeneratorFunctionPrototype, arguments);
});

defineFunctionKind('AsyncGeneratorFunction', AsyncGeneratorFunctionPrototype, AsyncGeneratorPrototype, function (body) {
  return createDynamicFunction('async function*', new.target, AsyncGeneratorFunctionPrototype, arguments);
});

defineFunctionKind('AsyncFunction', AsyncFunctionPrototype, undefined, function (body) {
  return createDynamicFunction('async function', new.target, AsyncFunctionPrototype, arguments);
});

// instances is the prototype of what functions of this kind return, if they have one.
function defineFunctionKind(name, prototype, instances, constructor) {
  if (instances !== undefined) {
    $defineData(prototype, 'prototype', instances, Configurable);
    $defineData(instances, 'constructor', prototype, Configurable);
  }
  linkConstructor(name, prototype, constructor);
  $defineData(prototype, 'constructor', constructor, Configurable);
  $setPrototype(constructor, FunctionConstructor);
  defineToStringTag(prototype, name);
}

// 27.5.1
const GeneratorThrow = defineMethods('%GeneratorPrototype%', GeneratorPrototype, {
  next(value) {
    return generatorResume(this, ResumeNext, value, undefined);
  },
  return(value) {
    return generatorResume(this, ResumeReturn, value, undefined);
  },
  throw(exception) {
    return generatorResume(this, ResumeThrow, exception, $here());
  },
}).throw;
defineToStringTag(GeneratorPrototype, 'Generator');

// 27.1.3
defineMethods('%AsyncIteratorPrototype%', AsyncIteratorPrototype, {
  [SymbolAsyncIterator]() {
    return this;
  },
});

// 27.6.1
defineMethods('%AsyncGeneratorPrototype%', AsyncGeneratorPrototype, {
  next(value) {
    return asyncGeneratorEnqueue(this, ResumeNext, value, undefined);
  },
  return(value) {
    return asyncGeneratorEnqueue(this, ResumeReturn, value, undefined);
  },
  throw(exception) {
    return asyncGeneratorEnqueue(this, ResumeThrow, exception, $here());
  },
});
defineToStringTag(AsyncGeneratorPrototype, 'AsyncGenerator');
