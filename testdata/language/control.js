// Jumps, finalizers and the closing of iterators.
function throws(type, f) {
  try { f(); } catch (error) { return error instanceof type; }
  return false;
}

function exits(way) {
  let log = '';
  outer: for (let i = 0; i < 2; i++) {
    try {
      try {
        if (way === 'break') break outer;
        if (way === 'continue') continue outer;
        if (way === 'return') return () => log;
        if (way === 'throw') throw 't';
      } finally {
        log += 'a';
      }
      log += 'n';
    } catch (error) {
      log += error;
    } finally {
      log += 'b';
    }
  }
  return () => log;
}
sealjs.assert(['break', 'continue', 'return', 'throw', ''].map((way) => exits(way)()).join() === 'ab,abab,ab,atbatb,anbanb');
sealjs.assert((() => { let x = 1; try { return x; } finally { x = 2; } })() === 1);
sealjs.assert((() => { try { throw 1; } finally { return 2; } })() === 2);
sealjs.assert((() => { try { return 1; } finally { do try { return 2; } finally { break; } while (0); } })() === 1);
sealjs.assert((() => { block: { try { break block; } finally {} return 1; } return 2; })() === 2);

// So many ways out that the inner finalizers are shared.
function nested(way) {
  let log = '';
  for (let i = 0; i < 2; i++) {
    try { if (way === 0) break; if (way === 1) continue; if (way === 2) return log; } finally {
      try { if (way === 3) break; if (way === 4) continue; if (way === 5) return log; } finally {
        try { if (way === 6) break; if (way === 7) continue; if (way === 8) return log; if (way === 9) throw new RangeError(); } finally {
          log += i;
        }
      }
    }
    log += '.';
  }
  return log;
}
sealjs.assert([0, 1, 2, 3, 4, 5, 6, 7, 8, 10].map(nested).join() === '0,01,,0,01,,0,01,,0.1.');
sealjs.assert(throws(RangeError, () => nested(9)));

function closings(use) {
  let count = 0;
  let left = 2;
  const iterator = { next: () => ({ done: left-- <= 0 }), return() { count++; return {}; } };
  try { use({ [Symbol.iterator]: () => iterator }); } catch {}
  return count;
}
sealjs.assert(closings((all) => { for (const x of all); }) === 0);
sealjs.assert(closings((all) => { for (const x of all) continue; }) === 0);
sealjs.assert(closings((all) => { for (const x of all) break; }) === 1);
sealjs.assert(closings((all) => { for (const x of all) return; }) === 1);
sealjs.assert(closings((all) => { for (const x of all) throw 1; }) === 1);
sealjs.assert(closings((all) => { for (const { x } of all); }) === 1);
sealjs.assert(closings((all) => { outer: for (const y of [1]) for (const x of all) continue outer; }) === 1);
sealjs.assert(closings(([a, b]) => {}) === 1 && closings(([a, b, c]) => {}) === 0 && closings(([...rest]) => {}) === 0);

(function () {
  const growing = [1];
  let log = '';
  for (const x of growing) if ((log += x).length < 3) growing.push(x + 1);
  sealjs.assert(log === '123');
  const empty = [];
  const [a = empty.push(1, 2), b] = empty;
  sealjs.assert(a === 2 && b === undefined);

  const object = Object.create({ inherited: 1, shadowed: 1 }, { shadowed: { value: 2 } });
  Object.assign(object, { b: 1, gone: 1, 1: 1 });
  log = '';
  for (const key in object) { log += `${key} `; delete object.gone; }
  for (const key in null) log += key;
  sealjs.assert(log === '1 b inherited ');

  const iterators = Object.getPrototypeOf([].values());
  const next = iterators.next;
  iterators.next = function () { const result = next.call(this); result.value *= 2; return result; };
  sealjs.assert([...[1, 2]].join() === '2,4');
  iterators.next = next;

  const pick = (x) => { let s = ''; switch (x) { case 1: s += 1; default: s += 'd'; case 2: s += 2; break; case 3: s += 3; } return s; };
  sealjs.assert([1, 2, 3, 4].map(pick).join() === '1d2,2,3,d2');
})();
