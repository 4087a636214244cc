// ECMA-262 20.2 Function Objects.

// uses core/base.js: Configurable, SymbolHasInstance
// uses core/conversions.js: toIntegerOrInfinity
// uses core/define.js: appendAll, defineConstructor, defineMethods, defineValue, elementAt, listFrom
// uses core/errors.js: syntaxError, typeError
// uses core/methods.js: getPrototypeOf
// uses core/objects.js: createListFromArrayLike, getPrototypeFromConstructor, hasOwnProperty, ordinaryHasInstance
// uses core/restricted.js: ThrowTypeError
// uses core/unknown.js: UnknownHooks, unknownObject
// uses language/eval.js: compiledText, compilesAsFunction, evaluateUnknownText, withoutUsing

defineValue(FunctionPrototype, 'length', 0, Configurable);
defineValue(FunctionPrototype, 'name', '', Configurable);
$defineAccessor(FunctionPrototype, 'arguments', ThrowTypeError, ThrowTypeError, Configurable);
$defineAccessor(FunctionPrototype, 'caller', ThrowTypeError, ThrowTypeError, Configurable);

// 20.2.1.1
const FunctionConstructor = defineConstructor('Function', FunctionPrototype, function (body) {
  return createDynamicFunction('function', new.target, FunctionPrototype, arguments);
});

defineMethods('Function.prototype', FunctionPrototype, {
  // 20.2.3.1
  apply(receiver, list) {
    if (list === undefined || list === null) return $call(this, receiver);
    if (typeof this !== 'function') throw typeError('apply is used on what is not a function');
    return $apply(this, receiver, createListFromArrayLike(list));
  },
  // 20.2.3.2
  bind(receiver) {
    if (typeof this !== 'function') throw typeError('bind is used on what is not a function');
    return bindFunction(this, receiver, listFrom(arguments, 1));
  },
  // 20.2.3.3
  call(receiver, a = undefined, b = undefined, c = undefined) {
    const count = arguments.length;
    if (count <= 1) return $call(this, receiver);
    if (count === 2) return $call(this, receiver, a);
    if (count === 3) return $call(this, receiver, a, b);
    if (count === 4) return $call(this, receiver, a, b, c);
    return $apply(this, receiver, listFrom(arguments, 1));
  },
  // 20.2.3.5
  toString() {
    if (typeof this !== 'function') throw typeError('toString is used on what is not a function');
    return functionText(this);
  },
  // 20.2.3.6
  [SymbolHasInstance](value) {
    return ordinaryHasInstance(this, value);
  },
});

const FunctionApply = FunctionPrototype.apply;
const FunctionHasInstance = defineValue(FunctionPrototype, SymbolHasInstance, FunctionPrototype[SymbolHasInstance], 0);

// 10.4.1.3 BoundFunctionCreate, and the rest of 20.2.3.2.
function bindFunction(target, receiver, leading) {
  const prototype = getPrototypeOf(target);
  const bound = $isConstructor(target) ? boundConstructor(target, receiver, leading) : boundMethod(target, receiver, leading);
  $setSlot(bound, 'boundTarget', target);
  if (prototype !== FunctionPrototype) $setPrototype(bound, prototype);
  let length = 0;
  if (hasOwnProperty(target, 'length')) {
    const declared = target.length;
    if (typeof declared === 'number') length = toIntegerOrInfinity(declared) - leading.length;
  }
  $defineData(bound, 'length', length > 0 ? length : 0, Configurable);
  const name = target.name;
  $defineData(bound, 'name', typeof name === 'string' ? `bound ${name}` : 'bound ', Configurable);
  return bound;
}

// 10.4.1.1
function boundMethod(target, receiver, leading) {
  return {
    bound() {
      return $apply(target, receiver, boundArguments(leading, arguments));
    },
  }.bound;
}

// 10.4.1.2
function boundConstructor(target, receiver, leading) {
  const bound = function () {
    const list = boundArguments(leading, arguments);
    if (new.target === undefined) return $apply(target, receiver, list);
    return $construct(target, new.target === bound ? target : new.target, list);
  };
  return bound;
}

function boundArguments(leading, rest) {
  return leading.length === 0 ? rest : appendAll(listFrom(leading, 0), rest);
}

function functionText(fn) {
  if ($isUnknown(fn) || $hasSlot(fn, 'unknownText')) return $anyString();
  if ($isExotic(fn) || $hasSlot(fn, 'boundTarget')) return 'function () { [native code] }';
  const id = $functionId(fn);
  if (!$isKnown(id)) return $anyString();
  const text = id < 0 ? undefined : $host('sourceText', id);
  if (text !== undefined) return text;
  const name = id < 0 ? '' : $host('nativeName', id);
  // Node writes most of its own functions in JavaScript.
  if (name === undefined) return $anyString();
  return `function ${$getSlot(fn, 'nativeName') ?? name}() { [native code] }`;
}

// 20.2.1.1.1. prefix is the keywords that start the function's text.
function createDynamicFunction(prefix, newTarget, fallback, list) {
  let parameters = '';
  for (let i = 0; i < list.length - 1; i++) parameters += i === 0 ? `${elementAt(list, i)}` : `,${elementAt(list, i)}`;
  const body = list.length === 0 ? '' : `${elementAt(list, list.length - 1)}`;
  if (!$isKnown(parameters) || !$isKnown(body)) return functionOfUnknownText(prefix);
  const id = compiledText(compilesAsFunction(prefix, parameters, withoutUsing(body)) && $host('compileFunction', prefix, parameters, body));
  if (id === null) return functionOfUnknownText(prefix);
  const fn = $call($instantiate(id, undefined), GlobalObject);
  if (newTarget !== undefined) $setPrototype(fn, getPrototypeFromConstructor(newTarget, fallback));
  return fn;
}

// It is like the unknown object, but once it is called its body may also use any global.
function functionOfUnknownText(prefix) {
  $assume('a function is made from unknown text');
  if ($anyBoolean()) throw syntaxError('the text of the function may be invalid');
  const fn = prefix === 'function' ? $createExotic(true, true) : $createExotic(true, false);
  const hooks = {
    call: (o, receiver, list) => evaluateUnknownText(-1, undefined, appendAll([receiver], list)),
    construct(o, newTarget, list) {
      evaluateUnknownText(-1, undefined, appendAll([newTarget], list));
      return unknownObject();
    },
  };
  $setPrototype(hooks, UnknownHooks);
  $setSlot(fn, 'hooks', hooks);
  $setSlot(fn, 'unknownText', true);
  return fn;
}
