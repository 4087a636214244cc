// ECMA-262 19 The Global Object.

// 19.1
defineValue(GlobalObject, 'Infinity', 1 / 0, 0);
defineValue(GlobalObject, 'NaN', 0 / 0, 0);
defineValue(GlobalObject, 'undefined', undefined, 0);
defineGlobal('globalThis', GlobalObject);

const EvalFunction = defineMethods('globalThis', GlobalObject, {
  // 19.2.1, called indirectly.
  eval(text) {
    if (typeof text !== 'string') return text;
    if (!$isKnown(text)) return callUnknownCode('unknown text is evaluated, and is assumed to leave the globals alone', undefined, []);
    const id = $host('compileEval', text, -1);
    if (typeof id === 'string') throw syntaxError(id);
    return $call($instantiate(id, undefined), GlobalObject);
  },
}).eval;
