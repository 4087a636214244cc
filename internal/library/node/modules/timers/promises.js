// node:timers/promises

// uses core/promises.js: newPromise, rejectPromise, resolvePromise
// uses node/checks.js: Expect, checkOptions, needNumber, needObject
// uses node/loop.js: ImmediateTask
// uses node/support.js: abortError, assignMembers, optionOf
// uses node/timers.js: ImmediatePrototype, TimeoutPrototype, clearTimer, startTimer, timerDelay

function wait(prototype, duration, value, options) {
  const promise = newPromise();
  const origin = $here();
  try {
    if (duration !== undefined) needNumber(duration);
    if (options !== undefined) checkOptions(needObject(options), { signal: Expect.signal, ref: Expect.boolean });
  } catch (error) {
    rejectPromise(promise, error, origin);
    return promise;
  }
  const delay = prototype === ImmediatePrototype ? ImmediateTask : timerDelay(duration);
  const signal = optionOf(options, 'signal');
  const abort = () => rejectPromise(promise, abortError(signal.reason), origin);
  if (signal?.aborted) {
    abort();
    return promise;
  }
  const onAbort = () => {
    clearTimer(timer, prototype);
    abort();
  };
  const timer = startTimer(prototype, () => {
    signal?.removeEventListener('abort', onAbort);
    resolvePromise(promise, value);
  }, [], delay, false);
  if (optionOf(options, 'ref') === false) timer.unref();
  signal?.addEventListener('abort', onAbort, { once: true });
  return promise;
}

assignMembers('timers/promises', exports, {
  setTimeout: (delay, value, options = undefined) => wait(TimeoutPrototype, delay, value, options),
  setImmediate: (value, options = undefined) => wait(ImmediatePrototype, undefined, value, options),
  async *setInterval(delay, value, options = undefined) {
    if (delay !== undefined) needNumber(delay);
    for (;;) {
      // Periods that have passed meanwhile are given without waiting.
      await wait(TimeoutPrototype, $anyNumber(), undefined, options);
      do yield value;
      while ($anyBoolean());
    }
  },
  scheduler: {
    wait: (delay, options) => wait(TimeoutPrototype, delay, undefined, options),
    yield: () => wait(ImmediatePrototype, undefined, undefined, undefined),
  },
});
