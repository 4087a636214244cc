// Variables that are found at run time: globals, those of with, and those of eval.

// uses core/base.js: Configurable, Enumerable, Plain, Present, SymbolUnscopables, Writable
// uses core/errors.js: syntaxError, typeError

// It has a property for each top-level let, const and class of the scripts that
// have started, and a slot for each such script's environment.
const GlobalLexicals = {};

// 16.1.7
function declareGlobalLexical(name) {
  if ($hasOwn(GlobalLexicals, name) || ($ownFlags(GlobalObject, name) & (Present | Configurable)) === Present) {
    throw syntaxError(`${name} has already been declared`);
  }
  $init(GlobalLexicals, name, true);
}

function checkGlobalVar(name) {
  if ($hasOwn(GlobalLexicals, name)) throw syntaxError(`${name} has already been declared`);
}

// 9.1.1.4.16
function checkGlobalFunction(name) {
  const flags = $ownFlags(GlobalObject, name);
  const allowed = flags === 0 ? $isExtensible(GlobalObject) : flags & Configurable || flags === Present + Writable + Enumerable;
  if (!allowed) throw typeError(`the global function ${name} cannot be declared`);
}

// 9.1.1.4.17
function declareGlobalVar(name, deletable) {
  if ($hasOwn(GlobalObject, name) || $hasOwn(GlobalLexicals, name)) return;
  if (!$isExtensible(GlobalObject)) throw typeError(`the global variable ${name} cannot be declared`);
  $defineData(GlobalObject, name, undefined, deletable ? Plain : Writable + Enumerable);
}

// 9.1.1.4.18
function declareGlobalFunction(name, fn, deletable) {
  const free = deletable && ($ownFlags(GlobalObject, name) & (Present | Configurable)) !== Present;
  $defineData(GlobalObject, name, fn, free ? Plain : Writable + Enumerable);
}

// 9.1.1.2.1
function withHasBinding(object, name) {
  if (!(name in object)) return false;
  const unscopables = object[SymbolUnscopables];
  return !$isObject(unscopables) || !unscopables[name];
}

// A function's record of the variables that eval declares is made on first need, and returned.
function declareEvalVariable(existing, name) {
  const variables = existing === undefined ? $create(null) : existing;
  if (!$hasOwn(variables, name)) $init(variables, name, undefined);
  return variables;
}

function hasEvalVariable(variables, name) {
  return variables !== undefined && $hasOwn(variables, name);
}
