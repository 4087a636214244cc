// A value and a reason stay apart when it is unknown which of them there is.
new Promise((resolve, reject) => (sealjs.boolean() ? resolve(1) : reject('no'))).then(
  (value) => sealjs.assert(value === 1),
  (reason) => sealjs.assert(reason === 'no'),
);

const pending = [];
while (sealjs.boolean()) pending.push(Promise.resolve(sealjs.number()));
Promise.all(pending).then((values) => values.forEach((value) => sealjs.assert(typeof value === 'number')));
