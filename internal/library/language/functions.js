// What lowered functions and operators call.

// uses core/base.js: Configurable, SymbolHasInstance
// uses core/conversions.js: toLookupKey, toObject
// uses core/errors.js: typeError
// uses core/methods.js: deleteProperty
// uses core/objects.js: ordinaryHasInstance, requireLiveFunction
// uses builtins/function.js: FunctionHasInstance

// An error that lowered code throws from here counts as the engine's, not the user's.
function raiseError(error) {
  throw error;
}

// 10.2.2
function createThis(newTarget) {
  const prototype = newTarget.prototype;
  return $create($isObject(prototype) ? prototype : fallbackPrototype(newTarget));
}

function fallbackPrototype(newTarget) {
  requireLiveFunction(newTarget);
  return ObjectPrototype;
}

function constructedObject(result, self) {
  return $isObject(result) ? result : self;
}

// 10.2.1.2, for a primitive.
function sloppyThis(receiver) {
  return receiver === undefined || receiver === null ? GlobalObject : toObject(receiver);
}

// 10.2.9. key is a primitive.
function setFunctionName(fn, key, prefix) {
  let name;
  if (typeof key === 'symbol') {
    const description = $symbolDescription(key);
    name = description === undefined ? prefix : `${prefix}[${description}]`;
  } else {
    name = `${prefix}${key}`;
  }
  $defineData(fn, 'name', name, Configurable);
}

// 13.10.2
function instanceOf(value, target) {
  if (!$isObject(target)) throw typeError('the right side of instanceof is not an object');
  const method = target[SymbolHasInstance];
  if (method === FunctionHasInstance) return ordinaryHasInstance(target, value);
  if (method !== undefined && method !== null) return !!$call(method, target, value);
  if (typeof target !== 'function') throw typeError('the right side of instanceof is not a function');
  return ordinaryHasInstance(target, value);
}

// 13.5.1.2
function deleteOperator(base, key, strict) {
  if (deleteProperty($isObject(base) ? base : toObject(base), toLookupKey(key))) return true;
  if (strict) throw typeError('the property cannot be deleted');
  return false;
}
