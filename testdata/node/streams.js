const { Readable, Writable, Transform, pipeline } = require('stream');
const { text } = require('stream/consumers');
let collected = '';
const upper = new Transform({
  transform: (chunk, encoding, done) => done(null, chunk.toString().toUpperCase()),
  flush: (done) => done(null, '!'),
});
const sink = new Writable({
  write(chunk, encoding, done) {
    collected += chunk;
    done();
  },
});
pipeline(Readable.from(['a', 'b']), upper, sink, (error) => sealjs.assert(!error && collected === 'AB!'));

class Counter extends Readable {
  count = 0;
  _read() {
    this.push(this.count < 3 ? String(this.count++) : null);
  }
}
text(new Counter()).then((all) => sealjs.assert(all === '012'));

const events = [];
new Counter({ encoding: 'utf8' })
  .on('data', (chunk) => events.push(chunk))
  .on('end', () => events.push('end'))
  .on('close', () => sealjs.assert(events.join() === '0,1,2,end'));

new Writable({ write: (chunk, encoding, done) => done(new Error('full')) })
  .on('error', (error) => sealjs.assert(error.message === 'full'))
  .end('x');

const steps = [];
new Readable({ read() { this.push(steps.push('read') < 3 ? 'x' : null); } })
  .on('data', () => steps.push('data'))
  .pipe(new Writable({ write: (chunk, encoding, done) => done() }))
  .on('unpipe', () => steps.push('unpipe'))
  .on('close', () => sealjs.assert(steps.join() === 'read,read,data,read,data,unpipe'));
