// Errors that the library and the engines raise. Their messages differ between
// versions of V8, so a program sees an unknown string; reports use the reason.

// uses core/base.js: Configurable, Hidden, NodeMajor, RangeErrorPrototype, ReferenceErrorPrototype
// uses core/base.js: SyntaxErrorPrototype, TypeErrorPrototype, URIErrorPrototype
// uses core/define.js: namedBuiltin
// uses core/unknown.js: UnknownObjectUse, callUnknownCode, useUnknownObject

// From Node 22 on, 'stack' is an accessor, whose value is in a slot of the error.
const StackGetter = namedBuiltin('', { getter() { return $getSlot(stackHolderOf(this), 'stack'); } }.getter);
const StackSetter = namedBuiltin('', { setter(value) { $setSlot(stackHolderOf(this), 'stack', value); } }.setter);

// The object with that slot that receiver is or inherits from, or else one that nobody sees.
function stackHolderOf(receiver) {
  for (let link = receiver; $isObject(link); link = $getPrototype(link)) {
    if ($hasSlot(link, 'stack')) return link;
    if ($isUnknown(link)) return unknownStackHolder();
    if ($isExotic(link)) break;
  }
  return {};
}

function unknownStackHolder() {
  const holder = {};
  $setSlot(holder, 'stack', useUnknownObject([]));
  return holder;
}

// An error without a message. Its stack is an input.
function createError(prototype) {
  const error = $create(prototype);
  $setSlot(error, 'errorData', true);
  if (NodeMajor >= 22) {
    $setSlot(error, 'stack', $anyString());
    $defineAccessor(error, 'stack', StackGetter, StackSetter, Configurable);
  } else {
    $defineData(error, 'stack', $anyString(), Hidden);
  }
  return error;
}

function raisedError(prototype, reason) {
  const error = createError(prototype);
  $defineData(error, 'message', $anyString(), Hidden);
  $setSlot(error, 'reason', reason);
  return error;
}

function typeError(reason) {
  return raisedError(TypeErrorPrototype, reason);
}

function rangeError(reason) {
  return raisedError(RangeErrorPrototype, reason);
}

function syntaxError(reason) {
  return raisedError(SyntaxErrorPrototype, reason);
}

function referenceError(reason) {
  return raisedError(ReferenceErrorPrototype, reason);
}

function uriError(reason) {
  return raisedError(URIErrorPrototype, reason);
}

function engineError(name) {
  if (name === 'TypeError') return typeError(undefined);
  return name === 'ReferenceError' ? referenceError(undefined) : rangeError(undefined);
}

// What a method does with a receiver that lacks its slot. The unknown object may
// be of any class, so for it the method is unknown code.
function incompatibleReceiver(receiver, list) {
  if ($isUnknown(receiver)) return callUnknownCode(UnknownObjectUse, receiver, list);
  throw typeError('the method is called on an object of another kind');
}

function requireNew(newTarget) {
  if (newTarget === undefined) throw typeError('the constructor is called without new');
}

function requireCallable(value) {
  if (typeof value !== 'function') throw typeError('the argument is not a function');
  return value;
}

function requireObject(value) {
  if (!$isObject(value)) throw typeError('the argument is not an object');
  return value;
}

// An error that is caught and thrown on stands where it was raised. The abstract interpreter sees to those that are not known.
function noteCaught(error, origin) {
  if ($isKnown(error) && $isObject(error) && !$isExotic(error) && !$hasSlot(error, 'caughtFrom')) $setSlot(error, 'caughtFrom', origin);
}

// The origin of what the program throws or rejects with here.
function originOfThrown(value) {
  const origin = $isObject(value) ? $getSlot(value, 'caughtFrom') : undefined;
  return origin === undefined ? $here() : origin;
}

// Gives back the operand of a throw statement, unless that has an origin already.
function throwIfCaught(value) {
  if (!$isObject(value)) return value;
  const origin = $getSlot(value, 'caughtFrom');
  if (origin !== undefined) $rethrow(value, origin);
  return value;
}
