// node: 20 24
const assert = require('node:assert');
const { after, beforeEach, describe, it, test } = require('node:test');

const order = [];
describe('a suite', () => {
  beforeEach(() => order.push('before'));
  it('runs', () => order.push('first'));
  it('fails, which is no finding', () => assert.equal(1, 2));
  it.skip('is skipped', () => sealjs.assert(false)); // expect: unreachable
  after(() => order.push('after'));
});
sealjs.assert(order.length === 0);

test('mocks', (t) => {
  const clock = { now: () => 1 };
  t.mock.method(clock, 'now', () => 2);
  sealjs.assert(clock.now() === 2 && clock.now.mock.callCount() === 1 && clock.now.mock.calls[0].result === 2);
  sealjs.assert(order.join() === 'before,first,before,after');
});
