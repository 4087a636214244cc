const channels = require('node:diagnostics_channel');
const orders = channels.channel('orders');
const order = { paid: false };
sealjs.assert(orders === channels.channel('orders') && orders.name === 'orders' && !orders.hasSubscribers);
orders.publish(order);
sealjs.assert(!order.paid);

const tracing = channels.tracingChannel('checkout');
sealjs.assert(tracing.start === channels.channel('tracing:checkout:start'));
sealjs.assert(tracing.traceSync((a, b) => a + b, {}, undefined, 1, 2) === 3);

let calls = 0;
try {
  orders.subscribe(() => { calls = 1; });
  calls = 0;
  orders.publish(order);
  sealjs.assert(calls === 0); // expect: may-fail
  sealjs.assert(!orders.hasSubscribers); // expect: may-fail
} catch {
  // Unknown code may throw.
}
