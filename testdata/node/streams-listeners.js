const { PassThrough, Readable, finished } = require('stream');
const peeked = new Readable({ read() {} });
peeked.once('readable', () => {}).on('data', (chunk) => sealjs.assert(`${chunk}` === 'a'));
peeked.push('a');

const left = Readable.from([1, 2]).on('error', (error) => sealjs.assert(error.name === 'AbortError'));
(async () => {
  for await (const chunk of left) if (chunk) break;
})();

let isConstructed = false;
new Readable({
  construct(done) {
    isConstructed = true;
    done();
  },
  destroy: () => sealjs.assert(isConstructed),
}).destroy();

const unwatched = new PassThrough();
finished(unwatched, () => {})();
sealjs.assert(unwatched.listenerCount('error') === 0);
