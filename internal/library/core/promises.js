// ECMA-262 27.2.1 and 27.2.2: what promises do, for the built-ins, async
// functions and the host. A promise's slot 'promiseState' is 'pending',
// 'fulfilled' or 'rejected'. Settling adds value, or reason and origin, to the record
// in 'promiseOutcome': apart, so that an uncertain state does not mix them.

// uses core/base.js: Embedder, MaxArrayLength, PromisePrototype
// uses core/define.js: append, elementAt, namedBuiltin
// uses core/errors.js: noteCaught, originOfThrown, typeError
// uses core/jobs.js: enqueueJob
// uses builtins/promise.js: PromiseConstructor, hasOwnPromiseMethods

function newPromise() {
  return createPromise(PromisePrototype);
}

function createPromise(prototype) {
  const promise = $create(prototype);
  $setSlot(promise, 'promiseState', 'pending');
  $setSlot(promise, 'promiseOutcome', {});
  $setSlot(promise, 'promiseHandled', false);
  $setSlot(promise, 'promiseReactions', []);
  return promise;
}

// A promise that stands for many would seem to lack a handler for ever, once any of them is new.
// So one that is about to get a handler counts as having it from the start. awaited is $awaited().
function expectHandler(promise, awaited) {
  if (awaited === 1 && hasOwnPromiseMethods()) $setSlot(promise, 'promiseHandled', true);
  return promise;
}

// Undoes that, for a promise whose handler has not come.
function doubtHandler(promise) {
  $setSlot(promise, 'promiseHandled', $anyBoolean());
  if ($getSlot(promise, 'promiseState') === 'rejected') trackRejection(promise, false);
}

// Tells the abstract interpreter that the result of a call is subscribed to next, if it is a promise.
function adopted(result) {
  return result;
}

// 27.2.1.6
function isPromise(value) {
  return $hasSlot(value, 'promiseState');
}

function promiseValueOf(promise) {
  return $ownValue($getSlot(promise, 'promiseOutcome'), 'value');
}

function promiseReasonOf(promise) {
  return $ownValue($getSlot(promise, 'promiseOutcome'), 'reason');
}

function promiseOriginOf(promise) {
  return $ownValue($getSlot(promise, 'promiseOutcome'), 'origin');
}

// 27.2.1.3.2, for a promise that is resolved only once.
function resolvePromise(promise, resolution) {
  if (!$isObject(resolution)) return fulfillPromise(promise, resolution);
  if (isPromise(resolution) && resolution === promise) return rejectPromise(promise, typeError('the promise is resolved with itself'), $here());
  let then;
  try {
    then = resolution.then;
  } catch (error) {
    return rejectPromise(promise, error, $origin(error));
  }
  if (typeof then !== 'function') return fulfillPromise(promise, resolution);
  return enqueueThenableJob(promise, resolution, then);
}

// 27.2.2.2
function enqueueThenableJob(promise, thenable, then) {
  enqueueJob(() => callWithResolvers(promise, then, thenable));
}

// Calls fn with the promise's resolving functions, and rejects it with what fn throws.
function callWithResolvers(promise, fn, receiver) {
  const resolvers = createResolvingFunctions(promise);
  try {
    $call(fn, receiver, resolvers.resolve, resolvers.reject);
  } catch (error) {
    callReject(resolvers.reject, error, $origin(error));
  }
}

// 27.2.1.3. The slot 'rejectFrom' of reject also takes an origin.
function createResolvingFunctions(promise) {
  let resolved = false;
  const rejectFrom = (reason, origin) => {
    if (resolved) return;
    resolved = true;
    rejectPromise(promise, reason, origin);
  };
  const resolve = namedBuiltin('', (resolution) => {
    if (resolved) return;
    resolved = true;
    resolvePromise(promise, resolution);
  });
  const reject = namedBuiltin('', (reason) => rejectFrom(reason, originOfThrown(reason)));
  $setSlot(reject, 'rejectFrom', rejectFrom);
  return { promise, resolve, reject };
}

// Calls a function that is given a rejection's reason, and keeps the origin if it can.
function callReject(reject, reason, origin) {
  if ($hasSlot(reject, 'rejectFrom')) return $call($getSlot(reject, 'rejectFrom'), undefined, reason, origin);
  noteCaught(reason, origin);
  return $call(reject, undefined, reason);
}

// 27.2.1.4
function fulfillPromise(promise, value) {
  $setSlot(promise, 'promiseState', 'fulfilled');
  $init($getSlot(promise, 'promiseOutcome'), 'value', value);
  const reactions = takeReactions(promise);
  if ($isWeak(reactions)) enqueueFulfilment(anyReaction(reactions), value);
  else for (let i = 0; i < reactions.length; i++) enqueueFulfilment(elementAt(reactions, i), value);
}

// 27.2.1.7
function rejectPromise(promise, reason, origin) {
  const from = origin === undefined ? $here() : origin;
  $setSlot(promise, 'promiseState', 'rejected');
  $init($getSlot(promise, 'promiseOutcome'), 'reason', reason);
  $init($getSlot(promise, 'promiseOutcome'), 'origin', from);
  if (!$getSlot(promise, 'promiseHandled')) trackRejection(promise, false);
  const reactions = takeReactions(promise);
  if ($isWeak(reactions)) enqueueRejection(anyReaction(reactions), reason, from);
  else for (let i = 0; i < reactions.length; i++) enqueueRejection(elementAt(reactions, i), reason, from);
}

function takeReactions(promise) {
  const reactions = $getSlot(promise, 'promiseReactions');
  // On a promise that stands for many, a fresh list would only add to those that it may have.
  if ($isKnown(promise)) $setSlot(promise, 'promiseReactions', []);
  return reactions;
}

function trackRejection(promise, handled) {
  const track = Embedder.trackRejection;
  if (track !== undefined) track(promise, handled);
}

// Where writes only add, one step with any one of the reactions, or undefined, does the work of a loop over all.
function anyReaction(reactions) {
  const index = $anyInteger(0, MaxArrayLength - 1);
  return $hasOwn(reactions, index) ? $ownValue(reactions, index) : undefined;
}

// A reaction brings its own jobs, so that there are no more jobs than places that subscribe.
function enqueueFulfilment(reaction, value) {
  if (reaction === undefined) return;
  $init(reaction, 'value', value);
  enqueueJob(reaction.fulfil);
}

function enqueueRejection(reaction, reason, origin) {
  if (reaction === undefined) return;
  $init(reaction, 'reason', reason);
  $init(reaction, 'origin', origin);
  enqueueJob(reaction.reject);
}

// Has a job call onValue(value) or onReason(reason, origin) once the promise has
// settled. Both are the library's own functions.
function subscribeToPromise(promise, onValue, onReason) {
  const reaction = {
    fulfil: () => onValue($ownValue(reaction, 'value')),
    reject: () => onReason($ownValue(reaction, 'reason'), $ownValue(reaction, 'origin')),
  };
  const state = $getSlot(promise, 'promiseState');
  if (state === 'pending') {
    append($getSlot(promise, 'promiseReactions'), reaction);
  } else if (state === 'fulfilled') {
    enqueueFulfilment(reaction, promiseValueOf(promise));
  } else {
    if (!$getSlot(promise, 'promiseHandled')) trackRejection(promise, true);
    enqueueRejection(reaction, promiseReasonOf(promise), promiseOriginOf(promise));
  }
  $setSlot(promise, 'promiseHandled', true);
}

// 27.2.5.4.1. Without a capability the handlers are the library's own, and
// onRejected is also given the origin.
function performPromiseThen(promise, onFulfilled, onRejected, capability) {
  if (capability === undefined) return subscribeToPromise(promise, onFulfilled, onRejected);
  subscribeToPromise(
    promise,
    (value) => {
      if (typeof onFulfilled !== 'function') resolveCapability(capability, value);
      else settleCapability(capability, () => onFulfilled(value));
    },
    (reason, origin) => {
      if (typeof onRejected !== 'function') rejectCapability(capability, reason, origin);
      else settleCapability(capability, () => callReject(onRejected, reason, origin));
    },
  );
  return capability.promise;
}

// 27.2.2.1
function settleCapability(capability, handler) {
  let result;
  try {
    result = capability.resolve === undefined ? adopted(handler()) : handler();
  } catch (error) {
    return rejectCapability(capability, error, $origin(error));
  }
  return resolveCapability(capability, result);
}

// 27.2.1.5
function newPromiseCapability(constructor) {
  if (constructor === PromiseConstructor) return createResolvingFunctions(newPromise());
  if (!$isConstructor(constructor)) throw typeError('the receiver is not a constructor');
  const capability = { promise: undefined, resolve: undefined, reject: undefined };
  capability.promise = new constructor((resolve, reject) => {
    if (capability.resolve !== undefined || capability.reject !== undefined) {
      throw typeError('the promise executor is called twice');
    }
    capability.resolve = resolve;
    capability.reject = reject;
  });
  if (typeof capability.resolve !== 'function' || typeof capability.reject !== 'function') {
    throw typeError('the promise executor is not given two functions');
  }
  return capability;
}

// A capability that is settled once and whose functions nobody sees, so that a
// plain promise can do without them.
function newPrivateCapability(constructor) {
  if (constructor !== PromiseConstructor) return newPromiseCapability(constructor);
  return { promise: newPromise(), resolve: undefined, reject: undefined };
}

function resolveCapability(capability, value) {
  const resolve = capability.resolve;
  return resolve === undefined ? resolvePromise(capability.promise, value) : resolve(value);
}

function rejectCapability(capability, reason, origin) {
  const reject = capability.reject;
  return reject === undefined ? rejectPromise(capability.promise, reason, origin) : callReject(reject, reason, origin);
}

// 27.2.4.7.1
function promiseResolve(constructor, value) {
  if (isPromise(value) && value.constructor === constructor) return value;
  const capability = newPrivateCapability(constructor);
  resolveCapability(capability, value);
  return capability.promise;
}
