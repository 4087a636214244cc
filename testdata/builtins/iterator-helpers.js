// node: 22 24
const kind = (f) => { try { f(); } catch (error) { return error.name; } return 'none'; };
function* naturals(log = []) {
  try { for (let i = 0; ; i++) yield i; } finally { log.push('closed'); }
}

const log = [];
sealjs.assert(naturals(log).filter((n) => n % 2).map((n, i) => n * 10 + i).drop(1).take(2).toArray().join() === '31,52');
sealjs.assert(log.join() === 'closed');
sealjs.assert([1, 2].values().flatMap((n) => [n, -n]).reduce((sum, n, i) => `${sum} ${i}:${n}`) === '1 1:-1 2:2 3:-2');
sealjs.assert(naturals().some((n) => n > 2) && !naturals().every((n) => n < 2) && naturals().find((n) => n > 4) === 5);
sealjs.assert(kind(() => [].values().reduce((a) => a)) === 'TypeError');
sealjs.assert(kind(() => naturals().take(-1)) === 'RangeError' && kind(() => naturals().drop()) === 'RangeError');
sealjs.assert(kind(() => ['ab'].values().flatMap((s) => s).next()) === 'TypeError');

const reentrant = naturals().map(() => reentrant.next());
sealjs.assert(kind(() => reentrant.next()) === 'TypeError');

const closes = [];
const nested = naturals(closes).flatMap(() => naturals(closes));
nested.next();
sealjs.assert(nested.return(1).value === undefined && closes.length === 2 && nested.next().done);

class Once extends Iterator {
  next() { return this.used ? { done: true } : { value: (this.used = 'a') }; }
}
sealjs.assert(new Once().toArray().join() === 'a' && kind(() => new Iterator()) === 'TypeError');
sealjs.assert(Iterator.from({ next: () => ({ value: 7 }) }).take(2).toArray().join() === '7,7');
sealjs.assert(Iterator.from('ab').toArray().join() === 'a,b');

const tagged = Object.create(Iterator.prototype);
tagged[Symbol.toStringTag] = 'Mine';
sealjs.assert(`${tagged}` === '[object Mine]' && Iterator.prototype[Symbol.toStringTag] === 'Iterator');

for (const length of sealjs.string().split(',').values().map((part) => part.length)) sealjs.assert(typeof length === 'number');
sealjs.string().split(',').values().find((part) => part === 'a').length; // expect: null-access
