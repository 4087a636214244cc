// Runs in a pristine V8 realm. It calls the built-ins of one group on seeded
// arguments, and gives a script with one assertion of each outcome. If open, each
// number and string that the script passes is unknown.
((group, open, count) => {
  const numbers = ['0', '-0', '1', '2', '3', '-1', '-2.5', '0.5', '7', '16', '255', '2020', '1e21', '-4294967297.5', 'NaN', 'Infinity'];
  const strings = ['""', '"a"', '"b"', '"abab"', '" A-b "', '"12"', '"$1$&"', '"\\u00e9\\ud83d\\ude00"', '"%41%"', '"[1,{}]"', '"g"'];
  const patterns = ['/a/', '/(a)(x)?/g', '/(?<n>b)|$/y', '/\\W*/gu', '/^.|(B)/di'];
  const others = ['undefined', 'null', 'true', '5n', '[1, 2]', '({})', '((a, b) => a > b)'];
  const arrays = ['Int16Array.of(3, -1, 2, 2)', 'Float32Array.of(0.5, NaN, -0)', 'new Uint8Array(0)', 'BigInt64Array.of(5n, -1n)'];
  const groups = {
    String: { 'String.prototype': strings, String: ['String'] },
    RegExp: { 'RegExp.prototype': patterns },
    Number: { 'Number.prototype': numbers, Number: ['Number'], Math: ['Math'], BigInt: ['BigInt'], 'BigInt.prototype': ['255n'] },
    Date: { 'Date.prototype': ['new Date(1582979445678)', 'new Date(-1)', 'new Date(NaN)'], Date: ['Date'] },
    JSON: { JSON: ['JSON'] },
    TypedArray: { 'Object.getPrototypeOf(Int8Array.prototype)': arrays, 'Object.getPrototypeOf(Int8Array)': ['Int8Array'] },
    Buffer: {
      'DataView.prototype': ['new DataView(Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8, 200, 10).buffer, 1)'],
      'ArrayBuffer.prototype': ['Int16Array.of(1, -2, 3).buffer'],
    },
  };
  // Their results depend on the clock, the time zone or the locale, or can be huge.
  const skipped = group === 'Date' ? /^(?!.*(UTC|ISO|JSON|[gs]etTime$|valueOf))/ : /locale|random|constructor/i;

  let state = 1;
  const pick = (list) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return list[(state >>> 8) % list.length];
  };
  const hide = (text) => {
    if (open && numbers.includes(text)) return 'sealjs.number()';
    return open && strings.includes(text) ? 'sealjs.string()' : text;
  };

  // A primitive that tells much about what a call gives or throws.
  function outcome(method, receiver, list) {
    try {
      const result = method.apply(receiver, list);
      if (Object(result) !== result) return result;
      if (result instanceof ArrayBuffer) return new Uint8Array(result).join();
      return Array.isArray(result) || ArrayBuffer.isView(result) ? result[result.length - 1] : typeof result;
    } catch (error) {
      return error.name;
    }
  }
  const spell = (value) => {
    if (typeof value === 'string') return JSON.stringify(value);
    return Object.is(value, -0) ? '-0' : `${value}${typeof value === 'bigint' ? 'n' : ''}`;
  };

  const lines = [String(outcome)];
  for (const [holder, receivers] of Object.entries(groups[group])) {
    const object = (0, eval)(holder);
    for (const key of Reflect.ownKeys(object)) {
      const method = Object.getOwnPropertyDescriptor(object, key).value;
      if (typeof method !== 'function' || skipped.test(String(key))) continue;
      const callee = `${holder}[${typeof key === 'symbol' ? key.description : JSON.stringify(key)}]`;
      for (let i = 0; i < count; i++) {
        const receiver = pick(receivers);
        const pools = [numbers, numbers, strings, group === 'String' ? patterns : numbers, group === 'RegExp' ? strings : numbers, others];
        const list = Array.from({ length: pick([1, 1, 2, 2, 3, 0]) }, () => pick(pick(pools)));
        const call = `outcome(${callee}, ${receiver}, [${list}])`;
        const expected = eval(call);
        if (Object(expected) === expected) continue;
        const hidden = `outcome(${callee}, ${hide(receiver)}, [${list.map(hide)}])`;
        lines.push(`sealjs.assert(Object.is(${hidden}, ${spell(expected)}), ${JSON.stringify(`${call} is ${spell(expected)}`)});`);
      }
    }
  }
  return lines.join('\n');
});
