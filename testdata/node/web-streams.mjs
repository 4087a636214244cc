// node: 20 24
let pulls = 0;
const numbers = new ReadableStream({
  pull(controller) {
    if (++pulls > 3) controller.close();
    else controller.enqueue(pulls);
  },
});
const doubled = numbers.pipeThrough(new TransformStream({ transform: (n, controller) => controller.enqueue(n * 2) }));
sealjs.assert(numbers.locked && !doubled.locked);
const seen = [];
await doubled.pipeTo(new WritableStream({ write: (n) => void seen.push(n), close: () => void seen.push('end') }));
sealjs.assert(seen.join() === '2,4,6,end');

const [left, right] = ReadableStream.from(['a', 'b']).tee();
let text = '';
for await (const chunk of left) text += chunk;
for await (const chunk of right.pipeThrough(new TextEncoderStream()).pipeThrough(new TextDecoderStream())) text += chunk;
sealjs.assert(text === 'abab');

const failing = new ReadableStream({ start: (controller) => controller.error(new RangeError('no')) }).getReader();
sealjs.assert(await failing.read().catch((error) => error instanceof RangeError));

const closed = new WritableStream().getWriter();
await closed.close();
await closed.write('late'); // expect: type-error
