// What tests show about objects that share an address, and about unknown keys.
function many(make) {
  const items = [];
  while (sealjs.boolean()) items.push(make());
  return items;
}
const sized = () => many(() => ({ size: 1 }));
const boxes = () => many(() => ({ item: sealjs.oneOf(null, { size: 1 }), other: 0 }));
function nothing() {}

function properties() {
  for (const box of boxes()) {
    if (box.item) sealjs.assert(box.item.size === 1);
    if (box.item === null) continue;
    nothing();
    box.other = 1;
    sealjs.assert(box.item !== null);
  }
  for (const box of boxes()) {
    if (!box.item) box.item = { size: 1 };
    sealjs.assert(box.item.size === 1);
  }
  for (const read of many(() => { const item = sealjs.oneOf(null, { size: 1 }); return () => (item ? item.size : 1); })) {
    sealjs.assert(read() === 1);
  }
}
properties();

function forgetting(change) {
  const all = boxes();
  for (const box of all) {
    for (const alias of all) {
      if (!box.item) continue;
      change(alias);
      sealjs.assert(box.item); // expect: may-fail
    }
  }
}
forgetting((alias) => { alias.item = null; });

function otherChanges() {
  const all = boxes();
  for (let box of all) {
    const alias = all[0];
    if (!alias) continue;
    if (box.item) { alias[sealjs.oneOf('item', 'x')] = null; sealjs.assert(box.item); } // expect: may-fail
    if (box.item) { delete alias.item; sealjs.assert(box.item); } // expect: may-fail
    if (box.item) { Reflect.set(alias, 'item', null); sealjs.assert(box.item); } // expect: may-fail
    if (box.item) { box = alias; sealjs.assert(box.item); } // expect: may-fail
    if (box.item) while (sealjs.boolean()) { sealjs.assert(box.item); alias.item = null; } // expect: may-fail
    Object.freeze(alias);
    box.item = { size: 1 };
    sealjs.assert(box.item); // expect: may-fail
  }
}
otherChanges();

function tables() {
  const table = Object.create(null);
  let key = sealjs.string();
  if (!table[key]) table[key] = { size: 1 };
  sealjs.assert(table[key].size === 1);
  for (const name in table) { nothing(); sealjs.assert(table[name].size === 1); }
  for (const name in table) { delete table[key]; sealjs.assert(table[name]); } // expect: may-fail
  if (table[key]) { key = sealjs.string(); sealjs.assert(table[key]); } // expect: may-fail
}
tables();

function indexes() {
  const items = sized();
  const holder = { items };
  for (let i = 0; i < items.length; i++) { if (sealjs.boolean()) nothing(); sealjs.assert(items[i].size === 1); }
  for (let i = 0, n = items.length; i < n; i++) sealjs.assert(items[i].size === 1);
  for (let i = items.length - 1; i >= 0; i--) sealjs.assert(items[i].size === 1);
  for (let i = items.length; i--;) sealjs.assert(items[i].size === 1);
  for (let i = 0; i < holder.items.length; i++) sealjs.assert(holder.items[i].size === 1);
  if (items.length > 0) sealjs.assert(items[items.length - 1].size === 1);
  (function () { for (let i = 0; i < arguments.length; i++) sealjs.assert(arguments[i].size === 1); })(...items);

  sealjs.assert(items[items.length - 1]); // expect: may-fail
  for (let i = 0, n = items.length; i <= n; i++) sealjs.assert(items[i]); // expect: may-fail
  for (let i = 0; i < items.length; i++) { i++; sealjs.assert(items[i]); } // expect: may-fail
  for (let i = 0, n = items.length; i < n; i++) { sealjs.assert(items[i]); items.pop(); } // expect: may-fail
  for (let i = 0; i < holder.items.length; i++) { holder.items = sized(); sealjs.assert(holder.items[i]); } // expect: may-fail
}
indexes();

function savedType(x, y) {
  const type = typeof x;
  if (type === 'number') sealjs.assert(x === 1);
  else if (type === 'string') sealjs.assert(x === 'a');
  else sealjs.assert(x === null);
  const before = typeof y;
  if (sealjs.boolean()) y = 1;
  if (before === 'string') sealjs.assert(y === 'a'); // expect: may-fail
}
savedType(sealjs.oneOf(1, 'a', null), sealjs.oneOf('a', null));
