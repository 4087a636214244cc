// Generators and async functions.
function throws(type, f) {
  try { f(); } catch (error) { return error instanceof type; }
  return false;
}

function* grid(n) {
  let total = 0;
  for (let i = 0; i < n; i++) {
    yield `row${i}`;
    for (const j of [0, 1]) {
      if (i === 1) continue;
      total += i + j + (yield () => i);
    }
  }
  return total;
}
const walk = grid(3);
const seen = [];
let step;
while (!(step = walk.next(10)).done) seen.push(step.value);
sealjs.assert(seen.map((x) => (typeof x === 'function' ? x() : x)).join() === 'row0,0,0,row1,row2,2,2' && step.value === 46);

function* guarded(log) {
  try {
    try { yield 1; } catch (error) { yield `caught ${error}`; }
  } finally {
    log.push(yield 'cleaning');
  }
}
const log = [];
const g = guarded(log);
sealjs.assert([g.next(), g.throw('x'), g.return('r'), g.next('sent'), g.next()].map((r) => r.value).join() === '1,caught x,cleaning,r,');
sealjs.assert(log.join() === 'sent' && guarded().return(1).done);
function* outer() { return [yield* guarded(log), yield* 'ab']; }
const o = outer();
sealjs.assert([o.next(), o.throw('y'), o.next(), o.next(), o.return(5)].map((r) => r.value).join() === '1,caught y,cleaning,a,5');
sealjs.assert(throws(TypeError, () => (function* ({ x }) {})()));
sealjs.assert(throws(TypeError, () => { const self = (function* () { self.next(); })(); self.next(); }));
sealjs.assert([...(function* () { yield this.x; yield arguments[0]; }).call({ x: 1 }, 2)].join() === '1,2');
sealjs.assert([...new (grid.constructor)('a', 'yield a')(7)].join() === '7');

const order = [];
async function task(name, count) {
  for (let i = 0; i < count; i++) order.push(name + await i);
  try { await Promise.reject(name); } catch (error) { return error; } finally { await null; }
}
async function* source() {
  try {
    yield Promise.resolve(1);
    yield* [2, Promise.resolve(3)];
    yield* (async function* () { yield 4; yield 5; })();
  } finally {
    order.push(await 'closed');
  }
}
(async () => {
  sealjs.assert((await Promise.all([task('a', 2), task('b', 1)])).join() === 'a,b');
  for await (const x of source()) {
    order.push(x);
    if (x === 4) break;
  }
  sealjs.assert(order.join() === 'a0,b0,a1,1,2,3,4,closed');
  const queued = source();
  const results = await Promise.all([queued.next(), queued.return('r'), queued.next()]);
  sealjs.assert(results.map((r) => `${r.value} ${r.done}`).join() === '1 false,r true,undefined true');
  sealjs.assert(await (async ({ x }) => {})().catch((error) => error instanceof TypeError));
})();
