// node: 24
const kind = (f) => { try { f(); } catch (error) { return error.name; } return 'none'; };

sealjs.assert(RegExp.escape('a.b -\n\ud800é') === '\\x61\\.b\\x20\\x2d\\n\\ud800é' && kind(() => RegExp.escape(1)) === 'TypeError');
sealjs.assert(Error.isError(new RangeError()) && !Error.isError(Object.create(Error.prototype)));
Promise.try((x, y) => x + y, 1, 2).then((sum) => sealjs.assert(sum === 3));
Promise.try(() => { throw 1; }).catch((reason) => sealjs.assert(reason === 1));

sealjs.assert([1.337, 65519, 65520, 2 ** -25, 2049, 2051].map((x) => Math.f16round(x)).join() === '1.3369140625,65504,Infinity,0,2048,2052');
sealjs.assert(new Uint16Array(Float16Array.of(-2, 2 ** -24).buffer).join() === '49152,1');
sealjs.assert(new DataView(Uint8Array.of(0x3e, 0).buffer).getFloat16(0) === 1.5);

const log = [];
const stack = new DisposableStack();
stack.use({ [Symbol.dispose]() { log.push('use'); throw 1; } });
stack.adopt('adopt', (value) => log.push(value));
stack.defer(() => { throw 2; });
const owner = stack.move();
sealjs.assert(stack.disposed && kind(() => stack.defer(() => {})) === 'ReferenceError');
try {
  owner.dispose();
} catch (error) {
  sealjs.assert(error instanceof SuppressedError && error.error === 1 && error.suppressed === 2 && log.join() === 'adopt,use');
}
const later = new AsyncDisposableStack();
later.defer(async () => log.push(await 'later'));
later.disposeAsync().then(() => sealjs.assert(log.at(-1) === 'later'));
