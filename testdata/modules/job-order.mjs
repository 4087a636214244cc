const order = [];
process.nextTick(() => sealjs.assert(order.length === 1));
Promise.resolve().then(() => order.push('job'));
