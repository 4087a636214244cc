const order = [];
Promise.resolve().then(() => order.push(1)).then(() => order.push(3)).then(() => order.push(4));
new Promise((resolve) => resolve(Promise.resolve())).then(() => order.push(5)).then(() => {
  sealjs.assert(order.join('') === '012345');
});
Promise.reject(0).catch(() => order.push(2));
order.push(0);

Promise.all([Promise.resolve().then(() => 1), 2]).then((values) => sealjs.assert(values.join() === '1,2'));
Promise.all([1, Promise.reject(2)]).catch((reason) => sealjs.assert(reason === 2));
Promise.allSettled([1, Promise.reject(2)]).then(([a, b]) => sealjs.assert(a.value === 1 && b.reason === 2));
Promise.any([Promise.reject(1)]).catch((error) => sealjs.assert(error.errors[0] === 1));
Promise.race([new Promise(() => {}), 2]).then((value) => sealjs.assert(value === 2));
Promise.reject(1).finally(() => 2).catch((reason) => sealjs.assert(reason === 1));
Promise.resolve({ then: (resolve) => { resolve(1); resolve(2); } }).then((value) => sealjs.assert(value === 1));

const circular = Promise.resolve().then(() => circular);
circular.catch((error) => sealjs.assert(error instanceof TypeError));

class Task extends Promise {}
sealjs.assert(Task.resolve().then() instanceof Task);

new Promise(() => {}).then(() => {
  sealjs.assert(false); // expect: unreachable
});
