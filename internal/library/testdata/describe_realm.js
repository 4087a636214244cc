// Runs in a pristine V8 realm, and gives a script that asserts the shape of every
// built-in object: its prototype, and each property's attributes and value. A
// function's name and length are properties like any other.
(() => {
  // These have no model, and are unknown objects to the analyzer.
  const unmodelled = new Set(['Intl', 'WebAssembly', 'console']);
  const roots = [
    'globalThis',
    'Object.getPrototypeOf(function* () {})',
    'Object.getPrototypeOf(async function () {})',
    'Object.getPrototypeOf(async function* () {})',
    'Object.getPrototypeOf([].values())',
    'Object.getPrototypeOf(new Map().values())',
    'Object.getPrototypeOf(new Set().values())',
    'Object.getPrototypeOf(""[Symbol.iterator]())',
    'Object.getPrototypeOf("".matchAll(""))',
  ];
  const lines = [
    'const own = Object.getOwnPropertyDescriptor;',
    'const attributes = (d) => d && `${d.writable} ${d.enumerable} ${d.configurable}`;',
    'const isConstructor = (f) => { try { return !!new (new Proxy(f, { construct: () => f }))(); } catch { return false; } };',
    'var d;',
  ];
  const attributes = (d) => `${d.writable} ${d.enumerable} ${d.configurable}`;
  const isConstructor = (f) => {
    try {
      return !!new (new Proxy(f, { construct: () => f }))();
    } catch {
      return false;
    }
  };
  const variables = new Map();
  const pending = [];

  const check = (condition, label) => lines.push(`sealjs.assert(${condition}, ${JSON.stringify(label)});`);
  const spell = (value) => {
    if (typeof value === 'symbol') return value.description;
    return typeof value === 'string' ? JSON.stringify(value) : String(value);
  };

  function checkValue(expression, value, path) {
    if (Object(value) !== value) return check(`Object.is(${expression}, ${spell(value)})`, `${path} is ${spell(value)}`);
    if (variables.has(value)) return check(`${expression} === ${variables.get(value)}`, `${path} is the same object`);
    const variable = `o${variables.size}`;
    variables.set(value, variable);
    lines.push(`const ${variable} = ${expression} ?? {};`);
    check(`typeof ${variable} === '${typeof value}'`, `${path} is of type ${typeof value}`);
    if (typeof value === 'function') check(`isConstructor(${variable}) === ${isConstructor(value)}`, `${path} is a constructor or not`);
    return pending.push([value, path]);
  }

  function checkObject(object, path) {
    const variable = variables.get(object);
    for (const key of Reflect.ownKeys(object)) {
      if (object === globalThis && unmodelled.has(key)) continue;
      const descriptor = Object.getOwnPropertyDescriptor(object, key);
      const name = object === globalThis ? String(key) : `${path}.${String(key)}`;
      lines.push(`d = own(${variable}, ${spell(key)});`);
      check(`attributes(d) === '${attributes(descriptor)}'`, `${name} has the attributes ${attributes(descriptor)}`);
      if ('value' in descriptor) {
        checkValue('d?.value', descriptor.value, name);
      } else {
        checkValue('d?.get', descriptor.get, `get ${name}`);
        checkValue('d?.set', descriptor.set, `set ${name}`);
      }
    }
    if (object !== globalThis) checkValue(`Object.getPrototypeOf(${variable})`, Object.getPrototypeOf(object), `${path}.[[Prototype]]`);
  }

  for (const root of roots) {
    checkValue(root, (0, eval)(root), root);
    while (pending.length > 0) checkObject(...pending.shift());
  }
  return lines.join('\n');
})();
