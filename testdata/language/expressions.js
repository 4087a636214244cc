// Order of evaluation, where a variable's register is used as an operand.
(function () {
  let x = 1;
  sealjs.assert(x + (x = 5) === 6);
  x = 1;
  x += (x = 10);
  sealjs.assert(x === 11);
  x = x++;
  sealjs.assert(x === 11);
  sealjs.assert([x, x++, x, ++x, x].join() === '11,11,12,13,13');
  sealjs.assert(((a, b, c) => `${a}${b}${c}`)(x = 1, x = 2, x) === '122');
  sealjs.assert(`${x}${x = 7}${x}` === '277');
  x = 0;
  x = x || x + 3;
  sealjs.assert(x === 3);
  x = [x, ...[x], x];
  sealjs.assert(x.join() === '3,3,3');
  x = 4;
  x = { a: x, ['b']: x };
  sealjs.assert(x.b === 4);

  let o = { a: 1 };
  const first = o;
  o.a = (o = { a: 2 }, 3);
  sealjs.assert(first.a === 3 && o.a === 2);
  let i = 0;
  const list = [];
  list[i] = i = 2;
  list[i++] = i;
  sealjs.assert(list[0] === 2 && list[2] === 3);
  let f = () => 'old';
  sealjs.assert(f(f = () => 'new') === 'old');
  o = { name: 'own', get() { return this.name; } };
  sealjs.assert(o[(o = null, 'get')]() === 'own');

  let a = 1, b = 2;
  [a, b] = [b, a];
  sealjs.assert(a === 2 && b === 1);
  a = { a: 5, b: 6 };
  ({ a, b } = a);
  sealjs.assert(a === 5 && b === 6);

  x = 'kept';
  try { x = 0 || null.x; } catch {}
  sealjs.assert(x === 'kept');
  x = 1;
  switch (x) {
    case (x = 2, 3): x = 'wrong'; break;
    case 1: x = 'right';
  }
  sealjs.assert(x === 'right');

  let text = '5';
  sealjs.assert(text++ === 5 && text === 6);
  let big = 1n;
  sealjs.assert(big-- === 1n && big === 0n && -1n < big);
  sealjs.assert(Object.is(-0, 0 * -1) && !0 === true && void 0 === undefined);
  sealjs.assert((0 && 1 || 2) === 2 && (1 && 0 || '') === '' && (1 && 3 || 4) === 3 && (null ?? undefined ?? 0 ?? 1) === 0);

  let n = null;
  n ??= 1;
  n &&= n + 1;
  n ||= 9;
  sealjs.assert(n === 2);
  const deep = { f() { return this; }, none: null };
  sealjs.assert(deep?.f() === deep && (deep?.f)() === deep && deep.f?.() === deep);
  sealjs.assert(deep.none?.a.b(n = 0) === undefined && n === 2 && delete deep.none?.a);

  const tag = (strings) => strings;
  const site = () => tag`a${1}\u`;
  sealjs.assert(site() === site() && site() !== tag`a${1}\u` && Object.isFrozen(site()));
  sealjs.assert(site()[1] === undefined && site().raw[1] === '\\u');
  sealjs.assert([, 1, , ].length === 3 && !(0 in [, 1]) && [...'ab', , 1].length === 4);
  sealjs.assert(Object.keys({ b: 1, 1.5: 2, 1e21: 3, 2: 4, b: 5 }).join() === '2,b,1.5,1e+21');
})();
