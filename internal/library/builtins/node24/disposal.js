// The built-ins of explicit resource management. language/disposal.js has what they
// share with using declarations. A stack's slot holds its resources, or null once it is disposed.

// uses core/base.js: AsyncIteratorPrototype, Hidden, IterationDone, IteratorPrototype, SuppressedErrorPrototype
// uses core/conversions.js: requireObjectCoercible
// uses core/define.js: append, defineConstructor, defineMethods, defineToStringTag, defineValue
// uses core/errors.js: incompatibleReceiver, referenceError, requireCallable, requireNew
// uses core/objects.js: getMethod, getPrototypeFromConstructor
// uses core/unknown.js: escapeValue, unknownFunction
// uses language/coroutines.js: rejectedForReceiver
// uses language/disposal.js: addResource, continueDisposal, disposeResources, failDisposal, startDisposal
// uses language/disposal.js: withSuppressed
// uses language/iteration.js: callIteratorReturn
// uses builtins/error.js: constructError, defineErrorType
// uses builtins/symbol.js: SymbolAsyncDispose, SymbolConstructor, SymbolDispose

$defineData(SymbolConstructor, 'dispose', SymbolDispose, 0);
$defineData(SymbolConstructor, 'asyncDispose', SymbolAsyncDispose, 0);

defineErrorType('SuppressedError', SuppressedErrorPrototype, function (error, suppressed, message) {
  return withSuppressed(constructError(new.target, SuppressedErrorPrototype, message, undefined), error, suppressed);
});

const DisposableStackPrototype = {};
const AsyncDisposableStackPrototype = {};

defineConstructor('DisposableStack', DisposableStackPrototype, function () {
  requireNew(new.target);
  return createDisposableStack(getPrototypeFromConstructor(new.target, DisposableStackPrototype), false, []);
});

defineMethods('DisposableStack.prototype', DisposableStackPrototype, {
  use(value) {
    if (!isDisposableStack(this, false)) return incompatibleReceiver(this, [value]);
    return addResource(pendingResources(this), value, false);
  },
  dispose() {
    if (!isDisposableStack(this, false)) return incompatibleReceiver(this, []);
    return disposeResources(takeResources(this));
  },
  adopt(value, onDispose) {
    if (!isDisposableStack(this, false)) return incompatibleReceiver(this, [value, onDispose]);
    deferCall(pendingResources(this), onDispose, [value], false);
    return value;
  },
  defer(onDispose) {
    if (!isDisposableStack(this, false)) return incompatibleReceiver(this, [onDispose]);
    return deferCall(pendingResources(this), onDispose, [], false);
  },
  move() {
    if (!isDisposableStack(this, false)) return incompatibleReceiver(this, []);
    pendingResources(this);
    return createDisposableStack(DisposableStackPrototype, false, takeResources(this));
  },
  get disposed() {
    if (!isDisposableStack(this, false)) return incompatibleReceiver(this, []);
    return $getSlot(this, 'resources') === null;
  },
});
defineValue(DisposableStackPrototype, SymbolDispose, DisposableStackPrototype.dispose, Hidden);
defineToStringTag(DisposableStackPrototype, 'DisposableStack');

defineConstructor('AsyncDisposableStack', AsyncDisposableStackPrototype, function () {
  requireNew(new.target);
  return createDisposableStack(getPrototypeFromConstructor(new.target, AsyncDisposableStackPrototype), true, []);
});

defineMethods('AsyncDisposableStack.prototype', AsyncDisposableStackPrototype, {
  use(value) {
    if (!isDisposableStack(this, true)) return incompatibleReceiver(this, [value]);
    return addResource(pendingResources(this), value, true);
  },
  disposeAsync() {
    if (!isDisposableStack(this, true)) return rejectedForReceiver(this, undefined);
    return disposeResourcesLater(takeResources(this));
  },
  adopt(value, onDispose) {
    if (!isDisposableStack(this, true)) return incompatibleReceiver(this, [value, onDispose]);
    deferCall(pendingResources(this), onDispose, [value], true);
    return value;
  },
  defer(onDispose) {
    if (!isDisposableStack(this, true)) return incompatibleReceiver(this, [onDispose]);
    return deferCall(pendingResources(this), onDispose, [], true);
  },
  move() {
    if (!isDisposableStack(this, true)) return incompatibleReceiver(this, []);
    pendingResources(this);
    return createDisposableStack(AsyncDisposableStackPrototype, true, takeResources(this));
  },
  get disposed() {
    if (!isDisposableStack(this, true)) return incompatibleReceiver(this, []);
    return $getSlot(this, 'resources') === null;
  },
});
defineValue(AsyncDisposableStackPrototype, SymbolAsyncDispose, AsyncDisposableStackPrototype.disposeAsync, Hidden);
defineToStringTag(AsyncDisposableStackPrototype, 'AsyncDisposableStack');

defineMethods('Iterator.prototype', IteratorPrototype, {
  [SymbolDispose]() {
    callIteratorReturn({ iterator: requireObjectCoercible(this) });
  },
});

defineMethods('%AsyncIteratorPrototype%', AsyncIteratorPrototype, {
  [SymbolAsyncDispose]() {
    const close = async () => {
      const method = getMethod(requireObjectCoercible(this), 'return');
      if (method !== undefined) await $call(method, this);
    };
    return close();
  },
});

function createDisposableStack(prototype, isAsync, resources) {
  const stack = $create(prototype);
  $setSlot(stack, 'disposesLater', isAsync);
  $setSlot(stack, 'resources', resources);
  $setSlot(stack, 'useEscaped', (escaped) => useEscapedStack(escaped));
  return stack;
}

function isDisposableStack(value, isAsync) {
  return $hasSlot(value, 'resources') && $getSlot(value, 'disposesLater') === isAsync;
}

function pendingResources(stack) {
  const resources = $getSlot(stack, 'resources');
  if (resources === null) throw referenceError('the stack is already disposed');
  return resources;
}

function takeResources(stack) {
  const resources = $getSlot(stack, 'resources');
  $setSlot(stack, 'resources', null);
  return resources ?? [];
}

function deferCall(resources, callback, list, isAsync) {
  requireCallable(callback);
  append(resources, { value: undefined, method: () => $apply(callback, undefined, list), isAsync });
}

function disposeResourcesLater(resources) {
  const dispose = async () => {
    const disposal = startDisposal(resources);
    for (let awaited; (awaited = continueDisposal(disposal)) !== IterationDone;) {
      try {
        await awaited;
      } catch (error) {
        failDisposal(disposal, error, $origin(error));
      }
    }
  };
  return dispose();
}

function useEscapedStack(stack) {
  const isAsync = $getSlot(stack, 'disposesLater');
  if ($anyBoolean()) deferCall(pendingResources(stack), unknownFunction(), [], isAsync);
  else if (isAsync) escapeValue(disposeResourcesLater(takeResources(stack)));
  else disposeResources(takeResources(stack));
}
