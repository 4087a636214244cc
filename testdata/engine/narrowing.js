// A branch narrows what it tests.
function types(x) {
  if (typeof x === 'string') sealjs.assert(typeof x.length === 'number');
  else if (x == null) sealjs.assert(x === null);
  else sealjs.assert(typeof x === 'number');
}
types(sealjs.oneOf(sealjs.string(), sealjs.number(), null));

function ranges(n) {
  if (n > 0 && n < 10) sealjs.assert(n * 2 < 21);
  sealjs.assert(n < 10); // expect: may-fail
}
ranges(sealjs.number());

function captured() {
  const box = sealjs.oneOf(null, { size: 1 });
  const peek = () => box;
  if (box) sealjs.assert(peek() !== null);
}
captured();

function property(holder) {
  if (holder.item !== undefined) sealjs.assert(holder.item.size === 1);
}
property({ item: sealjs.oneOf(undefined, { size: 1 }) });

function tagged(shape) {
  if (shape.kind === 'circle') sealjs.assert(shape.radius === 2);
  else sealjs.assert(shape.side === 3);
}
tagged(sealjs.oneOf({ kind: 'circle', radius: 2 }, { kind: 'square', side: 3 }));

function isText(x) {
  return typeof x === 'string';
}
function throughHelper(x) {
  if (isText(x)) sealjs.assert(typeof x === 'string');
  else sealjs.assert(x === undefined);
}
throughHelper(sealjs.oneOf(undefined, sealjs.string()));

// A call between the read and the test may have changed the variable.
function changedMeanwhile() {
  let flag = sealjs.boolean();
  const flip = () => {
    flag = sealjs.boolean();
    return true;
  };
  if (flag === flip()) sealjs.assert(flag); // expect: may-fail
}
changedMeanwhile();

function methods(x) {
  sealjs.assert(typeof x.toString() === 'string');
}
methods(sealjs.oneOf(1, 'a', true, [2]));
