// node:vm. Text that runs in this context is followed as eval is. There is one realm, so text that
// runs in another context is unknown code, which holds the object of that context and nothing else.

// uses core/conversions.js: isArray
// uses core/define.js: append, appendAll, namedBuiltin
// uses core/errors.js: syntaxError
// uses core/unknown.js: callUnknownCode
// uses language/eval.js: compilesAsEval, performEval
// uses builtins/function.js: createDynamicFunction
// uses node/checks.js: Expect, needObject, needOptions, needString
// uses node/leaves-text.js: hostMatches
// uses node/support.js: assignMembers, hostState, invalidType, optionOf

const RunOptions = { timeout: Expect.unchecked, breakOnSigint: Expect.unchecked, importModuleDynamically: Expect.unchecked, cachedData: Expect.unchecked };

function checkScript(text, options) {
  if (typeof options !== 'string') needOptions(options, RunOptions);
  if (!compilesAsEval(text)) throw syntaxError('the text may not be valid JavaScript');
  return text;
}

function runHere(text) {
  if ($isKnown(text) && hostMatches(text, '(?:^|[;}\\n])\\s*(?:let|const|class)\\b|^\\s*.use strict')) {
    $assume('other code is assumed not to use what a script of node:vm declares with let, const or class, or in strict mode');
  }
  return performEval(text, -1, undefined, []);
}

function createContext(object = {}, options = undefined) {
  needOptions(options, {});
  const context = typeof object === 'symbol' ? {} : needObject(object);
  $setSlot(context, 'isContext', true);
  return context;
}

function isContext(object) {
  return $isUnknown(needObject(object)) ? $anyBoolean() : $hasSlot(object, 'isContext');
}

function runThere(context) {
  if (!isContext(context)) throw invalidType('the argument is not a context');
  return callUnknownCode('text that runs in another context is not followed, and is assumed to change only what it is given', context, []);
}

class Script {
  constructor(text, options = undefined) {
    $setSlot(this, 'scriptText', checkScript(`${text}`, options));
    assignMembers('vm.Script', this, { sourceMapURL: $oneOf(undefined, $anyString()), cachedDataRejected: $oneOf(undefined, $anyBoolean()) });
  }

  runInThisContext(options) {
    needOptions(options, RunOptions);
    return runHere(hostState(this, 'scriptText'));
  }

  runInContext(context) {
    return runThere(context);
  }

  runInNewContext(object) {
    return runThere(createContext(object));
  }

  createCachedData() {
    return require('internal/buffer').anyBuffer();
  }
}

assignMembers('vm', exports, {
  Script,
  createContext,
  isContext,
  createScript: (text, options) => new Script(text, options),
  runInThisContext: (text, options) => runHere(checkScript(`${text}`, options)),
  runInContext: (text, context, options) => new Script(text, options).runInContext(context),
  runInNewContext: (text, object, options) => new Script(text, options).runInNewContext(object),
  compileFunction(text, parameters = [], options = undefined) {
    needString(text);
    if (!isArray(parameters)) throw invalidType('the parameters are not an array');
    needOptions(options, RunOptions);
    if (optionOf(options, 'parsingContext') !== undefined || optionOf(options, 'contextExtensions') !== undefined) {
      return callUnknownCode('a function with other scopes has no model', undefined, [options]);
    }
    const list = [];
    for (let i = 0; i < parameters.length; i++) append(list, needString(parameters[i]));
    return namedBuiltin('', createDynamicFunction('function', undefined, FunctionPrototype, appendAll(list, [text])));
  },
});
