// Number, BigInt, Math and the global functions.

sealjs.assert(Number() === 0 && Number('0x10') === 16 && Number(2n ** 64n) === 2 ** 64 && new Number(2) + 1 === 3);
sealjs.assert((255).toString(16) === 'ff' && (1.005).toFixed(2) === '1.00' && (1234).toExponential() === '1.234e+3');
sealjs.assert((1234).toPrecision(2) === '1.2e+3' && NaN.toPrecision(0) === 'NaN' && Infinity.toExponential(-1) === 'Infinity');
sealjs.assert(Number.isInteger(2 ** 60) && !Number.isSafeInteger(2 ** 53) && !Number.isFinite('1') && isFinite('1') && isNaN('a'));
sealjs.assert(parseInt('12px') === 12 && parseInt('z', 36) === 35 && parseFloat('1.5e1x') === 15 && Number.parseInt === parseInt);
sealjs.assert(thrown(() => (1).toString(1)) === RangeError && thrown(() => NaN.toFixed(101)) === RangeError);

sealjs.assert(BigInt('0x10') === 16n && BigInt(true) === 1n && BigInt(1e21) === 10n ** 21n && (255n).toString(2) === '11111111');
sealjs.assert(BigInt.asIntN(8, 255n) === -1n && BigInt.asUintN(8, -1n) === 255n);
sealjs.assert(thrown(() => BigInt(0.5)) === RangeError && thrown(() => BigInt('1.')) === SyntaxError && thrown(() => new BigInt(1)) === TypeError);

sealjs.assert(Object.is(Math.max(-0, 0), 0) && Object.is(Math.min(0, -0), -0) && Math.max() === -Infinity && Math.min(3, 1, 2) === 1);
sealjs.assert(Number.isNaN(Math.max(NaN, 1)) && Number.isNaN(Math.min(1, NaN, 0)));
sealjs.assert(Math.round(2.5) === 3 && Object.is(Math.round(-0.5), -0) && Object.is(Math.ceil(-0.5), -0) && Math.trunc(-1.5) === -1);
sealjs.assert(Math.hypot(3, 4) === 5 && Math.hypot() === 0 && Math.hypot(NaN, Infinity) === Infinity);
sealjs.assert(Math.imul(2 ** 31, 3) === -(2 ** 31) && Math.clz32(1) === 31 && Math.pow(2, 10) === 1024 && Math.sqrt(9) === 3);

sealjs.assert(encodeURIComponent('é &') === '%C3%A9%20%26' && decodeURI('%26%20') === '%26 ' && unescape(escape('é€')) === 'é€');
sealjs.assert(thrown(() => decodeURIComponent('%')) === URIError && thrown(() => encodeURI('\ud800')) === URIError);

const n = sealjs.number();
const random = Math.random();
sealjs.assert(random >= 0 && random < 1);
sealjs.assert(random < 0.5); // expect: may-fail
const die = Math.floor(random * 6);
sealjs.assert(die >= 0 && die <= 6 && Number.isInteger(die));
sealjs.assert(!(Math.abs(n) < 0));
sealjs.assert(Math.abs(n) >= 0); // expect: may-fail
sealjs.assert(!(Math.min(Math.max(n, 0), 10) > 10));
sealjs.assert(Object.is(Math.floor(n), -0)); // expect: may-fail
sealjs.assert(thrown(() => (1).toFixed(n)) === undefined); // expect: may-fail
sealjs.assert(thrown(() => decodeURI(sealjs.string())) === undefined); // expect: may-fail
sealjs.assert(thrown(() => BigInt(n)) === undefined); // expect: may-fail
sealjs.assert(typeof n.toFixed(2) === 'string' && typeof n.toLocaleString() === 'string');

function thrown(f) {
  try {
    f();
  } catch (error) {
    return error.constructor;
  }
  return undefined;
}
