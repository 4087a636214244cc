// ECMA-262 19 The Global Object.

// uses core/define.js: defineGlobal, defineMethods, defineValue
// uses language/eval.js: performEval

// 19.1
defineValue(GlobalObject, 'Infinity', 1 / 0, 0);
defineValue(GlobalObject, 'NaN', 0 / 0, 0);
defineValue(GlobalObject, 'undefined', undefined, 0);
defineGlobal('globalThis', GlobalObject);

const EvalFunction = defineMethods('globalThis', GlobalObject, {
  // 19.2.1, called indirectly.
  eval(text) {
    return performEval(text, -1, undefined, []);
  },
}).eval;
