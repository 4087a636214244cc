// The part of QUnit and of a host that Lodash's tests use. Time is simulated, so that every run
// does the same. Each `assert.kind(a, b)` of a test is rewritten to ask `QUnit.holds.kind(a, b)`.
globalThis.global = globalThis;
globalThis.QUnit = (() => {
  const NativeDate = Date;
  const pending = [];
  let now = 0, timersMade = 0;

  function SimulatedDate(...parts) {
    return new NativeDate(parts.length > 1 ? NativeDate.UTC(...parts) : parts.length === 1 ? parts[0] : ++now);
  }
  SimulatedDate.now = () => ++now;
  SimulatedDate.prototype = NativeDate.prototype;
  globalThis.Date = NativeDate.prototype.constructor = SimulatedDate;

  globalThis.setTimeout = (run, wait) => {
    const timer = { id: ++timersMade, at: now + (wait > 0 ? Number(wait) : 0), run };
    let place = pending.length;
    while (place > 0 && pending[place - 1].at > timer.at) place--;
    pending.splice(place, 0, timer);
    return timer.id;
  };
  globalThis.clearTimeout = (id) => {
    const place = pending.findIndex((timer) => timer.id === id);
    if (place >= 0) pending.splice(place, 1);
  };

  // The abstracted tests read these in place of a literal.
  Object.defineProperties(globalThis, {
    __num_top__: { get: () => sealjs.number() },
    __str_top__: { get: () => sealjs.string() },
    __bool_top__: { get: () => sealjs.boolean() },
  });

  const { toString } = Object.prototype;

  function enumerate(object) {
    const names = [];
    for (const name in object) names.push(name);
    return names;
  }

  // `path` links the pairs that are being compared, so that cycles end.
  function alike(a, b, path) {
    if (a === b || Object.is(a, b)) return true;
    const tag = toString.call(a);
    if (tag !== toString.call(b)) return false;
    switch (tag) {
      case '[object Boolean]': case '[object Number]': case '[object String]': case '[object Symbol]': case '[object Date]':
        return (typeof a === 'object' || typeof b === 'object') && alike(a.valueOf(), b.valueOf(), path);
      case '[object RegExp]':
        return a.source === b.source && a.flags === b.flags;
      case '[object Map]': case '[object Set]':
        return alike([...a], [...b], path);
    }
    if (typeof a !== 'object') return false;
    for (let link = path; link; link = link.path) if (link.a === a && link.b === b) return true;
    return alikeInside(a, b, { a, b, path });
  }

  function alikeInside(a, b, path) {
    if (Array.isArray(a)) {
      let same = 0;
      while (same < a.length && alike(a[same], b[same], path)) same++;
      return same === a.length && same === b.length;
    }
    const names = enumerate(a);
    const related = a.constructor === b.constructor ||
      (Object.getPrototypeOf(a) ?? Object.prototype) === (Object.getPrototypeOf(b) ?? Object.prototype);
    return related && names.length === enumerate(b).length && names.every((name) => name in b && alike(a[name], b[name], path));
  }

  function raises(body) {
    try {
      body();
      return false;
    } catch {
      return true;
    }
  }

  const ignore = () => {};
  return {
    holds: {
      ok: (a) => a,
      notOk: (a) => !a,
      equal: (a, b) => a == b,
      notEqual: (a, b) => a != b,
      strictEqual: (a, b) => a === b,
      notStrictEqual: (a, b) => a !== b,
      deepEqual: (a, b) => alike(a, b, null),
      raises,
    },
    module: ignore,
    test(title, body) {
      sealjs.assert(!raises(() => {
        body({ expect: ignore, ok: ignore, async: () => ignore });
        while (pending.length > 0) {
          const { at, run } = pending.shift();
          now = Math.max(now, at);
          run();
        }
      }));
    },
  };
})();
