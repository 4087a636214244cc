// What the host modules share: errors, unknown results, and ways to fill exports.

// uses core/base.js: Accessor, AggregateErrorPrototype, AsyncIteratorPrototype, Configurable, DatePrototype, Enumerable
// uses core/base.js: ErrorPrototype, Hidden, IterationDone, MaxArrayLength, MaxSafeInteger, Plain, RangeErrorPrototype
// uses core/base.js: TypeErrorPrototype, Writable
// uses core/define.js: appendAll, defineValue, elementAt
// uses core/errors.js: originOfThrown, raisedError
// uses core/iteration.js: createIterResult, iterResultOf
// uses core/objects.js: enumerableOwnKeys, inheritsFrom
// uses core/promises.js: expectHandler, fulfillPromise, newPromise, promiseResolve, rejectPromise, resolvePromise
// uses builtins/array.js: ArrayToString
// uses builtins/date.js: createDate
// uses builtins/promise.js: PromiseConstructor
// uses builtins/symbol.js: symbolDescriptiveString, symbolFor
// uses node/builtins.js: requireBuiltin
// uses node/leaves-text.js: hostOnlyPrintable, hostSplit, hostWithoutNull
// uses node/loop.js: eventLoop, placeOr, runAfterPoll, runLater, runSoon

const ObjectToString = ObjectPrototype.toString;
const ObjectValueOf = ObjectPrototype.valueOf;
const PromisifyCustom = symbolFor('nodejs.util.promisify.custom');

function nodeError(prototype, code, reason) {
  const error = raisedError(prototype, reason);
  $init(error, 'code', code);
  return error;
}

function invalidType(reason) {
  return nodeError(TypeErrorPrototype, 'ERR_INVALID_ARG_TYPE', reason);
}

function invalidValue(reason) {
  return nodeError(TypeErrorPrototype, 'ERR_INVALID_ARG_VALUE', reason);
}

function outOfRange(reason) {
  return nodeError(RangeErrorPrototype, 'ERR_OUT_OF_RANGE', reason);
}

// An error that may be raised in a later turn. It is made in advance, while
// there is still a place in the user's code to report it at.
function deferredError(prototype, code, reason) {
  const error = nodeError(prototype, code, reason);
  $setSlot(error, 'raisedAt', { origin: placeOr($here()) });
  return error;
}

function systemError(reason) {
  const error = deferredError(ErrorPrototype, $anyString(), reason);
  // A write to one of several keys leaves each of them possibly absent.
  $init(error, $oneOf('syscall', 'path', 'dest', 'address', 'hostname'), $anyString());
  $init(error, $oneOf('port', 'errno'), $anyNumber());
  return error;
}

// Where a name has several addresses, the error lists the attempts.
function connectionError(reason) {
  const error = systemError(reason);
  if ($anyBoolean()) return error;
  const attempts = systemError(reason);
  $setPrototype(attempts, AggregateErrorPrototype);
  $defineData(attempts, 'errors', $anyArray(error, 1, MaxArrayLength), Hidden);
  return attempts;
}

// Gives an error the place to be reported at in a later turn, unless it has one.
function placedAt(error, origin) {
  if ($isObject(error) && !$isUnknown(error) && !$hasSlot(error, 'raisedAt') && !$hasSlot(error, 'caughtFrom')) $setSlot(error, 'raisedAt', { origin: placeOr(origin) });
  return error;
}

function originOfError(error) {
  const place = $isObject(error) ? $getSlot(error, 'raisedAt') : undefined;
  return place === undefined ? placeOr(originOfThrown(error)) : place.origin;
}

function abortError(cause) {
  const error = deferredError(ErrorPrototype, 'ABORT_ERR', 'the operation is aborted');
  $init(error, 'name', 'AbortError');
  $defineData(error, 'cause', cause, Hidden);
  return error;
}

// An operation whose options have a signal may fail because of that instead.
function orAborted(error, options) {
  return optionOf(options, 'signal') ? $oneOf(error, abortError($unknown())) : error;
}

function mayFail(reason) {
  if ($anyBoolean()) throw systemError(reason);
}

// Calls back in a later turn, with `error` or with null and the list that `succeed` gives.
function completeLater(callback, error, succeed) {
  runAfterPoll(() => $apply(callback, undefined, appendAll([null], succeed())), () => callback(error));
}

// Runs `finish` as the completion of an operation on files that has one outcome.
function runAfterPollOnly(finish) {
  runLater(() => {
    eventLoop.isPolling = true;
    finish();
  });
}

// completeLater for a promise.
function settleLater(error, succeed, promise) {
  runAfterPoll(() => resolvePromise(promise, succeed()), () => rejectPromise(promise, error, originOfError(error)));
  return promise;
}

// The arguments of an event that has no model. It is to be called where the listener is added.
function unmodelledEvent(name) {
  $assume(`the event '${name}' has no model, and is assumed to come in a turn of its own and to expect nothing of its listeners`);
  return () => anyList($unknown());
}

// An async iterator over any number of values from outside. It may fail with `error`, if there is one.
function iterateInput(error, makeValue, onReturn) {
  return assignMembers('AsyncIterator', $create(AsyncIteratorPrototype), {
    next() {
      const promise = expectHandler(newPromise(), $awaited());
      const fail = error === undefined ? undefined : () => rejectPromise(promise, error, originOfError(error));
      runSoon(() => fulfillPromise(promise, $anyBoolean() ? iterResultOf(makeValue()) : iterResultOf(IterationDone)), fail);
      return promise;
    },
    return(value) {
      onReturn?.();
      return promiseResolve(PromiseConstructor, createIterResult(value, true));
    },
  });
}

function anyDate() {
  return createDate($anyNumber(), DatePrototype);
}

// Whether a call comes too late for the state of an object, as a write after the end does. Where tasks
// run in any order, an object that outlives its turn has all its states at once and would always seem misused.
function isMisused(condition, state = undefined) {
  if ($isKnown(condition) || !eventLoop.isInAnyOrder || (state !== undefined && $isKnown(state) && state.isOfOneTurn)) return condition;
  $assume('a stream or message that lives across turns is assumed not to be used after its end');
  return false;
}

// A member of an optional object of options.
function optionOf(options, name) {
  return $isObject(options) ? options[name] : undefined;
}

// The last argument that is a function, for the many calls with optional ones before it.
function callbackAmong(list) {
  for (let i = list.length - 1; i >= 0; i--) {
    const argument = elementAt(list, i);
    if (typeof argument === 'function') return argument;
  }
  return undefined;
}

// Whether value is a function that the program has written.
function isProgramFunction(value) {
  if (typeof value !== 'function' || value === ObjectToString || value === ArrayToString) return false;
  const id = $functionId(value);
  return !$isKnown(id) || id < 0 ? $anyBoolean() : $host('sourceText', id) !== undefined;
}

// String(value)
function displayString(value) {
  return typeof value === 'symbol' ? symbolDescriptiveString(value) : `${value}`;
}

function splitText(text, separator) {
  return $isKnown(text) && $isKnown(separator) ? hostSplit(text, separator) : $anyArray($anyString(), 1, MaxArrayLength);
}

// Any text from the operating system, which ends each at a null character.
function anyCString() {
  return hostWithoutNull($anyString());
}

// Any text such as a UUID or a digest in hexadecimal.
function anyPrintable() {
  return hostOnlyPrintable($anyString());
}

function anyCount() {
  return $anyInteger(0, MaxSafeInteger);
}

function anyList(element) {
  return $anyArray(element, 0, MaxArrayLength);
}

// An object that may have any key, with this value. It is taken not to hide what it inherits.
function anyRecord(prototype, value) {
  const record = $create(prototype);
  while ($anyBoolean()) $init(record, $anyString(), value);
  if (prototype !== null) {
    const inherited = $ownNames(prototype);
    for (let i = 0; i < inherited.length; i++) $remove(record, elementAt(inherited, i));
  }
  return record;
}

// Copies the members of a literal to target, enumerable, as most of Node's are.
function assignMembers(label, target, members) {
  const keys = appendAll($ownNames(members), $ownSymbols(members));
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    if ($ownFlags(members, key) & Accessor) {
      $defineAccessor(target, key, $ownGetter(members, key), $ownSetter(members, key), Enumerable | Configurable);
    } else {
      $defineData(target, key, members[key], Plain);
    }
  }
  return target;
}

function copyEnumerable(target, source) {
  const keys = $isObject(source) ? enumerableOwnKeys(source) : [];
  for (let i = 0; i < keys.length; i++) target[elementAt(keys, i)] = source[elementAt(keys, i)];
  return target;
}

// For constructors that old code calls on its own objects, as in Stream.call(this).
function deriveConstructor(label, constructor, parent, members) {
  $setPrototype(constructor, parent);
  $setPrototype(constructor.prototype, parent.prototype);
  assignMembers(label, constructor.prototype, members);
  return constructor;
}

// The object that such a constructor fills, whether or not it was called with new.
function instanceFor(receiver, constructor) {
  return $isObject(receiver) && inheritsFrom(receiver, constructor.prototype) ? receiver : $create(constructor.prototype);
}

// The record that a host object keeps in a slot.
function hostState(receiver, slot) {
  if (!$hasSlot(receiver, slot)) throw nodeError(TypeErrorPrototype, 'ERR_INVALID_THIS', 'the method is called on an object of another kind');
  const state = $getSlot(receiver, slot);
  return state === undefined ? $unreachable() : state;
}

// For a value that would end a shortcut, such as an array of unknown length: a program that does not use it never meets it.
function defineOnFirstUse(target, key, make) {
  const settle = (value) => defineValue(target, key, value, Plain);
  $defineAccessor(target, key, () => settle(make()), settle, Enumerable | Configurable);
}

// A property that is an export of a module, which is loaded when it is first read. The
// getter stays in place, so that a read on one branch leaves target alike on both.
function defineLazy(target, key, module, flags) {
  $defineAccessor(target, key, () => requireBuiltin(module)[key], (value) => $defineData(target, key, value, flags | Writable), flags);
}

// Otherwise every program that prints would have a finding.
function assumeStandardStreamWorks(stream) {
  if (stream._events?.error === undefined) $assume("a standard stream without a listener for 'error' is assumed not to fail");
}
