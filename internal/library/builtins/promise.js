// ECMA-262 27.2 Promise Objects. What promises do is in core/promises.js.

// uses core/base.js: AggregateErrorPrototype, Hidden, Present, PromisePrototype
// uses core/conversions.js: requireObjectCoercible
// uses core/define.js: append, defineConstructor, defineMethods, defineSpecies, defineToStringTag, elementAt
// uses core/define.js: namedBuiltin
// uses core/errors.js: incompatibleReceiver, originOfThrown, raisedError, requireCallable, requireNew, requireObject
// uses core/iteration.js: forEachIterated, getIterator
// uses core/objects.js: getPrototypeFromConstructor, speciesConstructor
// uses core/promises.js: callWithResolvers, createPromise, expectHandler, isPromise, newPrivateCapability
// uses core/promises.js: newPromiseCapability, performPromiseThen, promiseResolve, rejectCapability, resolveCapability
// uses core/unknown.js: isSurely

// 27.2.3.1
const PromiseConstructor = defineConstructor('Promise', PromisePrototype, function (executor) {
  requireNew(new.target);
  requireCallable(executor);
  const promise = createPromise(getPrototypeFromConstructor(new.target, PromisePrototype));
  if (new.target === PromiseConstructor) expectHandler(promise, $awaited());
  callWithResolvers(promise, executor, undefined);
  return promise;
});

defineMethods('Promise', PromiseConstructor, {
  // 27.2.4.1
  all(iterable) {
    const capability = newPromiseCapability(this);
    const tally = promiseTally((values) => resolveCapability(capability, values));
    return combinePromises(this, iterable, capability, tally, (promise) => {
      promise.then(tallyFunction(tally, reserveTallyPlace(tally), undefined), capability.reject);
    });
  },
  // 27.2.4.2
  allSettled(iterable) {
    const capability = newPromiseCapability(this);
    const tally = promiseTally((values) => resolveCapability(capability, values));
    return combinePromises(this, iterable, capability, tally, (promise) => {
      const place = reserveTallyPlace(tally);
      promise.then(
        tallyFunction(tally, place, (value) => ({ status: 'fulfilled', value })),
        tallyFunction(tally, place, (reason) => ({ status: 'rejected', reason })),
      );
    });
  },
  // 27.2.4.3
  any(iterable) {
    const capability = newPromiseCapability(this);
    const origin = $here();
    const tally = promiseTally((errors) => {
      const error = raisedError(AggregateErrorPrototype, 'all promises are rejected');
      $defineData(error, 'errors', errors, Hidden);
      return rejectCapability(capability, error, origin);
    });
    return combinePromises(this, iterable, capability, tally, (promise) => {
      promise.then(capability.resolve, tallyFunction(tally, reserveTallyPlace(tally), undefined));
    });
  },
  // 27.2.4.5
  race(iterable) {
    const capability = newPromiseCapability(this);
    return combinePromises(this, iterable, capability, undefined, (promise) => {
      promise.then(capability.resolve, capability.reject);
    });
  },
  // 27.2.4.7
  resolve(value) {
    return promiseResolve(requireObject(this), value);
  },
  // 27.2.4.6
  reject(reason) {
    const capability = newPrivateCapability(this);
    if (capability.resolve === undefined) expectHandler(capability.promise, $awaited());
    rejectCapability(capability, reason, originOfThrown(reason));
    return capability.promise;
  },
});
defineSpecies(PromiseConstructor);

defineMethods('Promise.prototype', PromisePrototype, {
  // 27.2.5.4
  then(onFulfilled, onRejected) {
    if (!isPromise(this)) return incompatibleReceiver(this, [onFulfilled, onRejected]);
    const capability = newPrivateCapability(speciesConstructor(this, PromiseConstructor));
    if (capability.resolve === undefined) expectHandler(capability.promise, $awaited());
    return performPromiseThen(this, onFulfilled, onRejected, capability);
  },
  // 27.2.5.1
  catch(onRejected) {
    return requireObjectCoercible(this).then(undefined, onRejected);
  },
  // 27.2.5.3
  finally(onFinally) {
    const constructor = speciesConstructor(requireObject(this), PromiseConstructor);
    if (typeof onFinally !== 'function') return this.then(onFinally, onFinally);
    const rejectFrom = (reason, origin) => promiseResolve(constructor, onFinally()).then(() => { $rethrow(reason, origin); });
    const onRejected = namedBuiltin('', (reason) => rejectFrom(reason, originOfThrown(reason)));
    $setSlot(onRejected, 'rejectFrom', rejectFrom);
    return this.then((value) => promiseResolve(constructor, onFinally()).then(() => value), onRejected);
  },
});
defineToStringTag(PromisePrototype, 'Promise');
$setSlot(PromiseConstructor, 'awaitsElements', true);
$setSlot(PromiseConstructor.all, 'awaitsElements', true);
$setSlot(PromiseConstructor.allSettled, 'awaitsElements', true);
$setSlot(PromiseConstructor.any, 'awaitsElements', true);
$setSlot(PromiseConstructor.race, 'awaitsElements', true);

const PromiseThen = PromisePrototype.then;
const PromiseCatch = PromisePrototype.catch;
const PromiseFinally = PromisePrototype.finally;
const PromiseResolve = PromiseConstructor.resolve;

// Whether the program has left alone the methods by which promises get their handlers.
function hasOwnPromiseMethods() {
  return surelyHolds(PromisePrototype, 'then', PromiseThen) && surelyHolds(PromisePrototype, 'catch', PromiseCatch)
    && surelyHolds(PromisePrototype, 'finally', PromiseFinally) && surelyHolds(PromiseConstructor, 'resolve', PromiseResolve);
}

function surelyHolds(object, key, value) {
  return isSurely($ownFlags(object, key) === (Present | Hidden)) && isSurely($ownValue(object, key) === value);
}

// The steps that the four combinators share. subscribe is given each element as a promise.
function combinePromises(constructor, iterable, capability, tally, subscribe) {
  if (constructor === PromiseConstructor) expectHandler(capability.promise, $awaited());
  try {
    const resolve = requireCallable(constructor.resolve);
    forEachIterated(getIterator(iterable), (value) => subscribe($call(resolve, constructor, value)));
    if (tally !== undefined) countTally(tally);
  } catch (error) {
    rejectCapability(capability, error, $origin(error));
  }
  return capability.promise;
}

// A tally calls finish with the outcomes in order, once all have arrived and the iteration is over.
function promiseTally(finish) {
  return { places: [], remaining: 1, finish };
}

function reserveTallyPlace(tally) {
  const place = {};
  append(tally.places, place);
  tally.remaining++;
  return place;
}

// 27.2.4.1.3 and its kin. wrap, if any, shapes the outcome.
function tallyFunction(tally, place, wrap) {
  return (outcome) => {
    if ($hasOwn(place, 'outcome')) return undefined;
    $init(place, 'outcome', wrap === undefined ? outcome : wrap(outcome));
    return countTally(tally);
  };
}

function countTally(tally) {
  if (--tally.remaining !== 0) return undefined;
  const places = tally.places;
  const outcomes = [];
  for (let i = 0; i < places.length; i++) append(outcomes, $ownValue(elementAt(places, i), 'outcome'));
  return $call(tally.finish, undefined, outcomes);
}
