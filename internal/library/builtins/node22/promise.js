// Promise.withResolvers.

// uses core/define.js: defineMethods
// uses core/promises.js: newPromiseCapability
// uses builtins/promise.js: PromiseConstructor

defineMethods('Promise', PromiseConstructor, {
  withResolvers() {
    const { promise, resolve, reject } = newPromiseCapability(this);
    return { promise, resolve, reject };
  },
});
