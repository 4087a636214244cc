// The language's forms keep what is known when some values are not.
(function () {
  const maybe = sealjs.oneOf(null, { size: 1 });
  sealjs.assert((maybe?.size ?? 1) === 1);
  sealjs.assert((maybe && maybe.size || 1) === 1);
  const { size = 1 } = maybe ?? {};
  sealjs.assert(size === 1);

  const mixed = sealjs.oneOf('text', 3, undefined);
  switch (typeof mixed) {
    case 'string': sealjs.assert(mixed === 'text'); break;
    case 'number': sealjs.assert(mixed === 3); break;
    default: sealjs.assert(mixed === undefined);
  }

  const items = [];
  while (sealjs.boolean()) items.push({ size: 1 });
  for (const item of items) sealjs.assert(item.size === 1);
  for (const { size } of [...items]) sealjs.assert(size === 1);
  const [head] = items;
  sealjs.assert(head !== undefined); // expect: may-fail

  function* forever() { while (sealjs.boolean()) yield { size: 1 }; }
  for (const item of forever()) sealjs.assert(item.size === 1);

  const partial = { a: 1 };
  if (sealjs.boolean()) partial.b = 1;
  for (const key in partial) sealjs.assert(key === 'a' || key === 'b');
  sealjs.assert({ ...partial }.a === 1);
  partial.c = 'last';
  const copy = {};
  for (const key in partial) copy[key] = partial[key];
  sealjs.assert(copy.a === 1 && copy.c === 'last' && { ...partial }.c === 'last');
  for (const key in sealjs.oneOf({ a: 1 }, 'x', 3, null)) sealjs.assert(typeof key === 'string');
  const late = { a: 1 };
  if (sealjs.boolean()) late.b = 1;
  let visits = 0;
  for (const key in late) { late.b = 2; visits++; }
  sealjs.assert(visits === 2); // expect: may-fail

  (function (a) { [].slice.call(arguments); if (a) sealjs.assert(a.size === 1); })(maybe);
  for (const item of sealjs.oneOf([{ size: 1 }], new Set([{ size: 1 }]))) sealjs.assert(item.size === 1);

  // The paths through a finalizer stay apart.
  let resource = null;
  try {
    if (sealjs.boolean()) return;
    resource = { size: 1 };
  } finally {
    sealjs.number();
  }
  sealjs.assert(resource.size === 1);
})();

(async function () {
  let total = 0;
  while (sealjs.boolean()) total += (await { size: 1 }).size;
  sealjs.assert(typeof total === 'number');
})();

(async function () {
  const later = async (x) => { if (sealjs.boolean()) await 0; return x; };
  sealjs.assert(await later(1) === 1);
  sealjs.assert(await later(2) === 2);
})();
