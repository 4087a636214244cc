// Prepares a fresh realm for one real run of a random program. It runs before the program,
// and afterwards uses nothing that the program can change.
(function (record, choose, probes, functions) {
  'use strict';
  const numbers = [0, 1, 2, 3, -1, 4, 7, -0, NaN, 0.5, -2.5, 97, Infinity, -Infinity, -2147483648, 2 ** 53, 1e-7, 1e308];
  const strings = [
    'a', 'b', '', '0', '1', 'c', 'abc', 'length', '-0', ' 2 ', 'a,b', '[1]', 'B%', '\ud83d', 'toString', '__proto__', 'm',
  ];
  const global = globalThis;
  const { defineProperty, getOwnPropertyDescriptor, getPrototypeOf, is } = Object;
  const overflow = RangeError.prototype;
  const FullFuel = 1000;
  let fuel = FullFuel;

  function spend() {
    if (--fuel > 0) return;
    record('exhausted');
    throw new Error('out of fuel');
  }

  global.repeat = (trial) => {
    for (let round = 0; round < 15; round++) {
      trial();
      fuel = FullFuel;
    }
  };

  const pick = (values) => values[choose(values.length)];
  global.sealjs = {
    number: () => pick(numbers),
    string: () => pick(strings),
    boolean: () => choose(2) === 1,
    oneOf: (...values) => pick(values),
  };

  defineProperty(global, 'began', { get: () => (record('began'), Promise.resolve().then(() => record('jobs'))) });
  defineProperty(global, 'ended', { get: () => record('ended') });
  defineProperty(global, 'tick', { get: spend });
  for (let id = 0; id < functions; id++) {
    defineProperty(global, `e${id}`, { get: () => (spend(), record('enter', id)) });
  }
  for (let id = 0; id < probes; id++) {
    let last = spend; // which no program can pass
    global[`p${id}`] = (value) => {
      if (!is(value, last)) record('see', id, typeof value, typeof value === 'object' && value ? 0 : value);
      return last = value;
    };
  }

  // The promise makes an exception of running out of stack or string length. Looking
  // into a proxy would fire its traps, so the program's proxies are kept in a set.
  const proxies = new WeakSet();
  const RealProxy = Proxy;
  global.Proxy = function Proxy(target, handler) {
    const proxy = new RealProxy(target, handler);
    proxies.add(proxy);
    return proxy;
  };
  global.caught = (error) => {
    if (typeof error !== 'object' || error === null || proxies.has(error) || getPrototypeOf(error) !== overflow) return;
    const message = getOwnPropertyDescriptor(error, 'message')?.value;
    if (message === 'Maximum call stack size exceeded' || message === 'Invalid string length') record('exhausted');
  };

  // Code that the analysis cannot see: it keeps, changes and calls what it is given.
  let kept;
  global.foreign = (object, callback) => {
    const earlier = kept;
    kept = object;
    switch (choose(6)) {
      case 0: return object;
      case 1: return callback(earlier, pick(numbers));
      case 2: return delete object.a;
      case 3: return (earlier ?? object).b = pick(strings);
      case 4: throw earlier;
      default: return earlier;
    }
  };
});
