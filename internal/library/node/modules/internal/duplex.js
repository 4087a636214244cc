// stream.Duplex, Transform and PassThrough.

// uses core/base.js: ErrorPrototype
// uses node/foreign.js: unmodelledFunctions
// uses node/names.js: completeClass
// uses node/support.js: assignMembers, deriveConstructor, hostState, instanceFor, nodeError, optionOf

const base = require('internal/stream_base');
const { Readable, initReadable, schedule } = require('internal/readable');
const { initWritable, addWritableMembers, flush } = require('internal/writable');

function Duplex(options) {
  const stream = instanceFor(this, Duplex);
  $setSlot(stream, 'isDuplex', true);
  initReadable(stream, options);
  initWritable(stream, options);
  stream.allowHalfOpen = optionOf(options, 'allowHalfOpen') !== false;
  base.setUp(stream, options, () => {
    schedule(stream);
    flush(stream);
  });
  return stream;
}
deriveConstructor('Duplex.prototype', Duplex, Readable, {});
addWritableMembers(Duplex.prototype);

function Transform(options) {
  const stream = instanceFor(this, Transform);
  $call(Duplex, stream, options);
  stream._readableState.sync = false;
  base.adoptMethods(stream, options, ['transform', 'flush']);
  $setSlot(stream, 'transform', { waiting: undefined });
  stream.on('prefinish', () => {
    if (stream._final !== final) $call(final, stream, (error) => error && stream.destroy(error));
  });
  return stream;
}

function final(callback) {
  const done = (error, last) => {
    if (error) return callback(error);
    if (last !== undefined && last !== null) this.push(last);
    this.push(null);
    return callback();
  };
  if (typeof this._flush === 'function') this._flush(done);
  else done();
}

deriveConstructor('Transform.prototype', Transform, Duplex, {
  _final: final,
  _transform() {
    throw nodeError(ErrorPrototype, 'ERR_METHOD_NOT_IMPLEMENTED', '_transform is not implemented');
  },
  // While the readable side is full, the next write waits for a read.
  _write(chunk, encoding, callback) {
    const readable = this._readableState;
    const before = readable.length;
    this._transform(chunk, encoding, (error, output) => {
      if (error) return callback(error);
      if (output !== undefined && output !== null) this.push(output);
      if (this._writableState.ended || readable.length === before || readable.length < readable.highWaterMark) return callback();
      hostState(this, 'transform').waiting = callback;
      return undefined;
    });
  },
  _read() {
    const state = hostState(this, 'transform');
    const waiting = state.waiting;
    state.waiting = undefined;
    if (waiting !== undefined) waiting();
  },
});

function PassThrough(options) {
  return $call(Transform, instanceFor(this, PassThrough), options);
}
deriveConstructor('PassThrough.prototype', PassThrough, Transform, {
  _transform: (chunk, encoding, callback) => callback(null, chunk),
});

// It does not inherit these.
unmodelledFunctions('Duplex', Duplex, 'fromWeb toWeb from');
completeClass('stream.Duplex', Duplex);
assignMembers('stream', exports, { Duplex, Transform, PassThrough });
