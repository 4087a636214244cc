// Buffers, typed arrays, DataView and Atomics.

const bytes = new Uint8Array([1, 258, -1]);
sealjs.assert(bytes.join() === '1,2,255' && bytes.length === 3 && bytes[3] === undefined && bytes['-0'] === undefined);
sealjs.assert(Object.keys(bytes).join() === '0,1,2' && 1 in bytes && !(1.5 in bytes) && !Reflect.deleteProperty(bytes, 0));
sealjs.assert(Object.prototype.toString.call(bytes) === '[object Uint8Array]' && ArrayBuffer.isView(bytes));
sealjs.assert(new Uint8ClampedArray([1.5, 2.5, 300]).join() === '2,2,255' && Float32Array.of(0.1)[0] === Math.fround(0.1));
sealjs.assert(BigInt64Array.from('12', BigInt)[1] === 2n && new BigUint64Array([-1n])[0] === 2n ** 64n - 1n);
sealjs.assert(new Float64Array(2 ** 24)[2 ** 23] === 0);

const words = Int32Array.of(0x01020304, -2);
const overlay = new Uint8Array(words.buffer, 1, 4);
sealjs.assert(overlay.join() === '3,2,1,254' && overlay.byteOffset === 1);
overlay[0] = 0;
sealjs.assert(words[0] === 0x01020004 && words[1] === -2);
const view = new DataView(new ArrayBuffer(8));
view.setFloat64(0, 1.5);
sealjs.assert(view.getUint16(0) === 0x3ff8 && view.getFloat64(0) === 1.5 && view.getBigUint64(0, true) === 0xf83fn);
sealjs.assert(new Int16Array(Int16Array.of(1, 2, 3).buffer.slice(2)).join() === '2,3');

const numbers = Float64Array.of(3, NaN, -0, 0, -1);
sealjs.assert(numbers.toSorted().join() === '-1,0,0,3,NaN' && Object.is(numbers.toSorted()[1], -0));
sealjs.assert(numbers.includes(NaN) && numbers.indexOf(NaN) === -1 && numbers.lastIndexOf(0) === 3 && numbers.at(-1) === -1);
sealjs.assert(bytes.map((x) => x * 2).join() === '2,4,254' && bytes.filter((x) => x > 1).length === 2);
sealjs.assert(bytes.reduceRight((text, x) => text + x, '') === '25521' && bytes.findLastIndex((x) => x < 3) === 1);
sealjs.assert(bytes.with(0, 9).toReversed().join() === '255,2,9' && [...bytes.entries()].join() === '0,1,1,2,2,255');
sealjs.assert(Uint8Array.of(1, 2, 3, 4).copyWithin(1, 0).join() === '1,1,2,3' && new Int8Array(3).fill(200, 1).join() === '0,-56,-56');
bytes.subarray(1).set([7]);
sealjs.assert(bytes[1] === 7 && bytes.slice(-2).join() === '7,255');

const resizable = new ArrayBuffer(8, { maxByteLength: 16 });
const tracking = new Uint16Array(resizable).fill(0x101);
const fixed = new Uint16Array(resizable, 0, 4);
resizable.resize(3);
sealjs.assert(tracking.length === 1 && fixed.length === 0 && thrown(() => fixed.at(0)) === TypeError);
resizable.resize(8);
sealjs.assert(fixed.join() === '257,1,0,0');

const shared = new Int32Array(new SharedArrayBuffer(8));
sealjs.assert(Atomics.add(shared, 1, 5) === 0 && Atomics.compareExchange(shared, 1, 5, 6) === 5 && Atomics.load(shared, 1) === 6);
sealjs.assert(Atomics.wait(shared, 1, 0) === 'not-equal' && Atomics.notify(shared, 0) === 0);

sealjs.assert(thrown(() => new Int16Array(new ArrayBuffer(3))) === RangeError && thrown(() => new ArrayBuffer(2 ** 52)) === RangeError);
sealjs.assert(thrown(() => view.getInt32(5)) === RangeError && thrown(() => bytes.set([1], 3)) === RangeError);
sealjs.assert(thrown(() => new BigInt64Array([1])) === TypeError && thrown(() => Atomics.load(numbers, 0)) === TypeError);

const open = new Uint8Array(4);
open[sealjs.number()] = sealjs.number();
sealjs.assert(open[0] >= 0 && open[0] <= 255 && open.length === 4);
sealjs.assert(open[0] === 0); // expect: may-fail
sealjs.assert(open[sealjs.number()] !== undefined); // expect: may-fail
sealjs.assert(new Uint32Array(open.buffer)[0] === 0); // expect: may-fail
sealjs.assert(thrown(() => new Uint8Array(sealjs.number())) === undefined); // expect: may-fail

function thrown(f) {
  try {
    f();
  } catch (error) {
    return error.constructor;
  }
  return undefined;
}

const compared = [];
sealjs.assert(Int8Array.of(3, 1, 2).sort((a, b) => { compared.push(`${a}${b}`); return a - b; }).join() === '1,2,3');
sealjs.assert(compared.join() === '12,31,32');
sealjs.assert(Object.isSealed(Object.seal(new Uint8Array(2))));
