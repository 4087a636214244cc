// A price list that is known, and an order that is not.
const products = new Map([
  ['tea', { price: 4, stock: 12 }],
  ['coffee', { price: 6, stock: 0 }],
]);

function clamp(quantity, most) {
  if (quantity > most) return most;
  return quantity > 0 ? quantity : 0;
}

function total(order) {
  const product = products.get(order.product);
  const quantity = clamp(order.quantity, 10);
  sealjs.assert(quantity >= 0 && quantity <= 10);
  return product.price * quantity;
}

function refund(order) {
  return -total(order);
}

total({ product: sealjs.oneOf('tea', 'coffee', 'cocoa'), quantity: sealjs.number() });
