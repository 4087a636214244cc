// ECMA-262 27.5 to 27.7: running generators and async functions. The body of each
// is a function resume(at, mode, value, origin), whose receiver is its record here;
// at numbers the yield or await to go on from, and is 0 at the start. In a generator
// it returns an iterator result, or undefined while it awaits.
//
// A generator's state is 'running', 'done', or the number at which it waits. Its
// body sets the state when it yields or returns.

// uses core/base.js: AsyncGeneratorFunctionPrototype, AsyncGeneratorPrototype, GeneratorFunctionPrototype
// uses core/base.js: GeneratorPrototype, IterationDone, Writable
// uses core/errors.js: incompatibleReceiver, typeError
// uses core/objects.js: createFromConstructor, getMethod
// uses core/promises.js: expectHandler, newPromise, promiseResolve, rejectPromise, resolvePromise, subscribeToPromise
// uses builtins/generator.js: GeneratorThrow
// uses builtins/promise.js: PromiseConstructor

const ResumeNext = 0;
const ResumeThrow = 1;
const ResumeReturn = 2;

function finishGeneratorFunction(fn) {
  $setPrototype(fn, GeneratorFunctionPrototype);
  $defineData(fn, 'prototype', $create(GeneratorPrototype), Writable);
}

function finishAsyncGeneratorFunction(fn) {
  $setPrototype(fn, AsyncGeneratorFunctionPrototype);
  $defineData(fn, 'prototype', $create(AsyncGeneratorPrototype), Writable);
}

// 27.5.3.1.
function createGenerator(resume, callee) {
  const generator = createFromConstructor(callee, GeneratorPrototype);
  $setSlot(generator, 'generator', { resume, state: 0 });
  return generator;
}

// 27.5.3.3 and 27.5.3.4.
function generatorResume(generator, mode, value, origin) {
  if (!$hasSlot(generator, 'generator')) return incompatibleReceiver(generator, [value]);
  const record = $getSlot(generator, 'generator');
  const state = record.state;
  if (state === 'running') throw typeError('the generator is already running');
  if (state === 'done' || (state === 0 && mode !== ResumeNext)) {
    record.state = 'done';
    if (mode === ResumeThrow) $rethrow(value, origin);
    return { value: mode === ResumeReturn ? value : undefined, done: true };
  }
  record.state = 'running';
  try {
    return $call(record.resume, record, state, mode, value, origin);
  } catch (error) {
    record.state = 'done';
    return $rethrow(error, $origin(error));
  }
}

// 15.5.5: what yield* calls for one resumption. It gives IterationDone if the iterator has no such method.
function delegatedCall(record, mode, value, origin) {
  const iterator = record.iterator;
  if (mode === ResumeNext) return $call(record.next, iterator, value);
  const method = getMethod(iterator, mode === ResumeThrow ? 'throw' : 'return');
  if (method === undefined) return IterationDone;
  if (method === GeneratorThrow && mode === ResumeThrow) return generatorResume(iterator, mode, value, origin);
  return $call(method, iterator, value);
}

// 27.7.5.1
function startAsyncFunction(resume) {
  const promise = expectHandler(newPromise(), $awaited());
  stepAsyncFunction({ resume, promise, isGenerator: false }, 0, ResumeNext, undefined, undefined);
  return promise;
}

function stepAsyncFunction(record, at, mode, value, origin) {
  try {
    $call(record.resume, record, at, mode, value, origin);
  } catch (error) {
    rejectPromise(record.promise, error, $origin(error));
  }
}

function finishAsyncFunction(record, value) {
  resolvePromise(record.promise, value);
}

// 27.7.5.3
function awaitValue(record, at, awaited) {
  const promise = promiseResolve(PromiseConstructor, awaited);
  if (record.isGenerator) {
    subscribeToPromise(
      promise,
      (value) => wakeAsyncGenerator(record, at, ResumeNext, value, undefined),
      (reason, origin) => wakeAsyncGenerator(record, at, ResumeThrow, reason, origin),
    );
  } else {
    subscribeToPromise(
      promise,
      (value) => stepAsyncFunction(record, at, ResumeNext, value, undefined),
      (reason, origin) => stepAsyncFunction(record, at, ResumeThrow, reason, origin),
    );
  }
}

// 27.6.3.2. Its requests form a list from first to last.
function createAsyncGenerator(resume, callee) {
  const generator = createFromConstructor(callee, AsyncGeneratorPrototype);
  $setSlot(generator, 'asyncGenerator', { resume, state: 0, isGenerator: true, first: undefined, last: undefined });
  return generator;
}

// 27.6.1.2 to 27.6.1.4
function asyncGeneratorEnqueue(generator, mode, value, origin) {
  if (!$hasSlot(generator, 'asyncGenerator')) return rejectedForReceiver(generator, value);
  const record = $getSlot(generator, 'asyncGenerator');
  const promise = expectHandler(newPromise(), $awaited());
  const request = { mode, value, origin, promise, next: undefined };
  const last = record.last;
  if (last === undefined) record.first = request;
  else last.next = request;
  record.last = request;
  drainAsyncGenerator(record);
  return promise;
}

function rejectedForReceiver(receiver, value) {
  if ($isUnknown(receiver)) return incompatibleReceiver(receiver, [value]);
  const promise = newPromise();
  rejectPromise(promise, typeError('the method is called on an object of another kind'), $here());
  return promise;
}

// Removes the request that is being served, and returns its promise.
function takeRequest(record) {
  const request = record.first;
  if (request === undefined) $unreachable();
  const next = request.next;
  record.first = next;
  if (next === undefined) record.last = undefined;
  return request.promise;
}

// 27.6.3.10
function drainAsyncGenerator(record) {
  for (;;) {
    const request = record.first;
    const state = record.state;
    if (request === undefined || state === 'running') return;
    const mode = request.mode;
    if (state !== 'done' && (state !== 0 || mode === ResumeNext)) {
      stepAsyncGenerator(record, state, mode, request.value, request.origin);
    } else if (mode === ResumeReturn) {
      awaitAsyncGeneratorReturn(record, request.value);
    } else if (mode === ResumeThrow) {
      failAsyncGenerator(record, request.value, request.origin);
    } else {
      resolvePromise(takeRequest(record), { value: undefined, done: true });
    }
  }
}

function stepAsyncGenerator(record, at, mode, value, origin) {
  record.state = 'running';
  let result;
  try {
    result = $call(record.resume, record, at, mode, value, origin);
  } catch (error) {
    failAsyncGenerator(record, error, $origin(error));
    return;
  }
  if (result !== undefined) resolvePromise(takeRequest(record), result);
}

function wakeAsyncGenerator(record, at, mode, value, origin) {
  stepAsyncGenerator(record, at, mode, value, origin);
  drainAsyncGenerator(record);
}

function failAsyncGenerator(record, reason, origin) {
  record.state = 'done';
  rejectPromise(takeRequest(record), reason, origin);
}

// 27.6.3.9
function awaitAsyncGeneratorReturn(record, returned) {
  record.state = 'running';
  let promise;
  try {
    promise = promiseResolve(PromiseConstructor, returned);
  } catch (error) {
    failAsyncGenerator(record, error, $origin(error));
    return;
  }
  subscribeToPromise(promise, (value) => {
    record.state = 'done';
    resolvePromise(takeRequest(record), { value, done: true });
    drainAsyncGenerator(record);
  }, (reason, origin) => {
    failAsyncGenerator(record, reason, origin);
    drainAsyncGenerator(record);
  });
}
