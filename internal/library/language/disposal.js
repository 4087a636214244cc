// Explicit resource management: what using declarations and disposable stacks do. A
// resource is { value, method, isAsync }, and a failure { error, origin }.

// uses core/base.js: Hidden, IterationDone, SuppressedErrorPrototype
// uses core/define.js: append, elementAt
// uses core/errors.js: raisedError, typeError
// uses core/objects.js: getMethod
// uses builtins/symbol.js: SymbolAsyncDispose, SymbolDispose

// CreateDisposableResource. It gives the value back.
function addResource(resources, value, isAsync) {
  if (value === undefined || value === null) {
    // It has nothing to dispose of, but the end of its block still waits.
    if (isAsync) append(resources, { value, method: undefined, isAsync });
    return value;
  }
  if (!$isObject(value)) throw typeError('the resource is not an object');
  let method = isAsync ? getMethod(value, SymbolAsyncDispose) : undefined;
  if (method === undefined) {
    const dispose = getMethod(value, SymbolDispose);
    if (dispose === undefined) throw typeError('the resource has no method to dispose of it');
    method = isAsync ? async () => void $call(dispose, value) : dispose;
  }
  append(resources, { value, method, isAsync });
  return value;
}

// DisposeResources is cut at its awaits: continueDisposal gives what to await, and a
// rejection of that goes to failDisposal.
function startDisposal(resources) {
  return { resources, failure: undefined, mustWait: false, hasWaited: false };
}

// At the end it throws the failure, if there is one, or gives IterationDone.
function continueDisposal(disposal) {
  const resources = disposal.resources;
  for (let left = resources.length; left > 0; left--) {
    const { value, method, isAsync } = elementAt(resources, left - 1);
    if (!isAsync && owesWait(disposal)) return undefined;
    resources.length = left - 1;
    if (method === undefined) {
      disposal.mustWait = true;
      continue;
    }
    try {
      const result = $call(method, value);
      if (isAsync) {
        disposal.hasWaited = true;
        return result;
      }
    } catch (error) {
      failDisposal(disposal, error, $origin(error));
    }
  }
  if (owesWait(disposal)) return undefined;
  const failure = disposal.failure;
  disposal.failure = undefined;
  return failure === undefined ? IterationDone : $rethrow(failure.error, failure.origin);
}

function owesWait(disposal) {
  if (!disposal.mustWait || disposal.hasWaited) return false;
  disposal.mustWait = false;
  return true;
}

function failDisposal(disposal, error, origin) {
  const earlier = disposal.failure;
  if (earlier === undefined) {
    disposal.failure = { error, origin };
    return;
  }
  const both = raisedError(SuppressedErrorPrototype, 'disposing of a resource fails after another error');
  disposal.failure = { error: withSuppressed(both, error, earlier.error), origin };
}

function withSuppressed(both, error, suppressed) {
  $defineData(both, 'error', error, Hidden);
  $defineData(both, 'suppressed', suppressed, Hidden);
  return both;
}

// For resources of which none is asynchronous.
function disposeResources(resources) {
  continueDisposal(startDisposal(resources));
}
