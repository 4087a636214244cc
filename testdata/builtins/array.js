function thrown(run) {
  try { run(); } catch (error) { return error.name; }
  return 'nothing';
}

sealjs.assert(Array(3).length === 3 && !(0 in Array(3)));
sealjs.assert(Array('3')[0] === '3' && new Array(1, 2).join() === '1,2');
sealjs.assert(thrown(() => Array(1.5)) === 'RangeError');
sealjs.assert(Array.from('ab', (c, i) => c + i).join() === 'a0,b1');
sealjs.assert(Array.from({ length: 2, 0: 'x' }).join() === 'x,');
sealjs.assert(Array.of(7).length === 1);

const holey = [1, 2, 3];
delete holey[1];
sealjs.assert(!(1 in holey.map((x) => x)) && holey.map((x) => x).length === 3);
sealjs.assert(!(1 in holey.slice()) && !(2 in [0].concat(holey)));
sealjs.assert(holey.includes(undefined) && holey.indexOf(undefined) === -1);
sealjs.assert(holey.flat().length === 2 && 1 in holey.toReversed());
sealjs.assert([NaN].includes(NaN) && [NaN].indexOf(NaN) === -1);
sealjs.assert([1, 2, 1].lastIndexOf(1) === 2 && [1, 2, 1].lastIndexOf(1, undefined) === 0);
sealjs.assert([[1, [2]], 3].flat(Infinity).join('') === '123');
sealjs.assert([1, 2, 3].reduceRight((a, b) => a + '' + b) === '321');
sealjs.assert(thrown(() => [].reduce((a) => a)) === 'TypeError');
sealjs.assert([1, 2, 3, 4, 5].copyWithin(1, 0, 3).join('') === '11235');
sealjs.assert([1, 2, 3].fill(0, -2).join('') === '100');
sealjs.assert([1, 2, 3].with(-1, 9).join('') === '129' && [1, 2, 3].toSpliced(1, 1, 7, 8).join('') === '1783');

const list = [1, 2, 3, 4];
sealjs.assert(list.splice(1, 2, 'a').join() === '2,3' && list.join() === '1,a,4');
sealjs.assert(list.unshift(8, 9) === 5 && list.shift() === 8 && list.pop() === 4 && list.push(0, 0) === 5);
sealjs.assert(list.reverse().join('') === '00a19');

const cyclic = [1];
cyclic.push(cyclic);
sealjs.assert(cyclic.join('-') === '1-');

const pinned = [1, 2, 3];
Object.defineProperty(pinned, 1, { configurable: false });
pinned.length = 0;
sealjs.assert(pinned.length === 2);
sealjs.assert(thrown(() => Object.freeze([1]).push(2)) === 'TypeError');
sealjs.assert(thrown(() => Object.seal([1]).pop()) === 'TypeError');

class Stack extends Array {}
sealjs.assert(Stack.of(1, 2).filter((x) => x > 1) instanceof Stack);

const like = { length: 2 ** 53 - 2 };
sealjs.assert(Array.prototype.push.call(like, 'last') === 2 ** 53 - 1);
sealjs.assert(thrown(() => Array.prototype.push.call(like, 'past')) === 'TypeError');

const iterator = [1].values();
iterator.next();
sealjs.assert(iterator.next().done);

// A setter on the prototype sees a push.
let seen;
Object.defineProperty(Array.prototype, 0, { set(value) { seen = value; }, configurable: true });
const empty = [];
sealjs.assert(empty.push(5) === 1 && seen === 5 && !Object.hasOwn(empty, 0));
