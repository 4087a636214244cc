// node: 20 22 24
// Older built-ins whose behaviour V8 has changed.
const major = 'try' in Promise ? 24 : 'groupBy' in Map ? 22 : 20;
const throws = (f) => { try { f(); } catch { return true; } return false; };

sealjs.assert(throws(() => Object.defineProperty([], 'length', { writable: false }).push()) === major >= 22);
sealjs.assert(throws(() => Object.seal(new Uint8Array(1))) === major >= 24);
sealjs.assert(throws(() => Object.freeze(new Uint8Array(new ArrayBuffer(0, { maxByteLength: 1 })))) === major >= 24);

const growing = new Uint8Array(new ArrayBuffer(2, { maxByteLength: 4 }));
sealjs.assert(throws(() => growing.with(3, { valueOf: () => growing.buffer.resize(4) })) === major < 24);

let conversions = 0;
new Date(NaN).setHours(0, { valueOf: () => conversions++ });
sealjs.assert(conversions === (major >= 24 ? 1 : 0));

sealjs.assert(throws(() => 'a'.match(Object.defineProperty(/a/, 'flags', { get() { throw 1; } }))) === major >= 24);

let closes = 0;
const rejecting = { [Symbol.iterator]: () => ({ next: () => ({ value: Promise.reject(1) }), return: () => ({ value: closes++ }) }) };
(async () => {
  for await (const value of rejecting) return value;
})().catch(() => sealjs.assert(closes === (major >= 24 ? 1 : 0)));
