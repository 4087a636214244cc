// The sealjs global for a plain run, in which each unknown input has one ordinary value.
globalThis.sealjs = {
  failed: 0,
  number: () => 1,
  string: () => 'a',
  boolean: () => true,
  oneOf: (first) => first,
  assert(condition) {
    if (!condition) this.failed++;
  },
  show() {},
};
