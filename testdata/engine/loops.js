// Loops are unrolled while their conditions are known, and summarised after that.
function known() {
  let sum = 0;
  for (let i = 0; i < 1000; i++) sum += i;
  sealjs.assert(sum === 499500);
}
known();

function counted(n) {
  let i = 0;
  while (i < n) i++;
  sealjs.assert(i >= 0);
  sealjs.assert(i < 100); // expect: may-fail
}
counted(sealjs.number());

function search(wanted) {
  const items = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
  let seen = 0;
  for (let i = 0; i < items.length; i++) {
    if (items[i] === wanted) break;
    seen++;
  }
  sealjs.assert(seen <= 10);
}
search(sealjs.number());

function temporaries() {
  while (sealjs.boolean()) {
    const point = {};
    point.x = 1;
    point.x = 2;
    sealjs.assert(point.x === 2);
  }
}
temporaries();

function linked() {
  let list = null;
  while (sealjs.boolean()) list = { next: list, size: 1 };
  for (let node = list; node !== null; node = node.next) sealjs.assert(node.size === 1);
  const second = list?.next;
  const third = second?.next;
  if (second && third) {
    second.size = 2;
    sealjs.assert(third.size === 2); // expect: may-fail
  }
}
linked();

function grown() {
  const items = [];
  while (sealjs.boolean()) items.push({ size: 1 });
  for (let i = 0; i < items.length; i++) sealjs.assert(items[i].size === 1);
  for (const item of items) sealjs.assert(item.size === 1);
  sealjs.assert(items.length < 50); // expect: may-fail
}
grown();

function text() {
  let s = 'a';
  while (sealjs.boolean()) s += 'b';
  sealjs.assert(s !== '');
  sealjs.assert(s.length < 50); // expect: may-fail
}
text();

function copy() {
  const source = { a: 1, b: 'two' };
  const target = { a: 0, b: '' };
  const key = sealjs.oneOf('a', 'b');
  target[key] = source[key];
  sealjs.assert(typeof target.a === 'number' && typeof target.b === 'string');
}
copy();
