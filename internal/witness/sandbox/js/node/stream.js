'use strict';
const { nodeError, need } = require('internal/errors');
const { defineLazy, lacks } = require('internal/missing');
const { derive, Stream, finished } = require('internal/stream_base');
const Readable = require('internal/readable');
const Writable = require('internal/writable');

function Duplex(options) {
  if (!(this instanceof Duplex)) return new Duplex(options);
  if (options?.readable === false || options?.writable === false) lacks('a duplex stream with one side');
  Readable.call(this, options);
  Writable.call(this, options);
  this.allowHalfOpen = options?.allowHalfOpen !== false;
}
derive(Duplex, Readable, {});
for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(Writable.prototype))) {
  if (!(name in Duplex.prototype)) Object.defineProperty(Duplex.prototype, name, descriptor);
}

function Transform(options) {
  if (!(this instanceof Transform)) return new Transform(options);
  Duplex.call(this, options);
  this._readableState.sync = false;
  for (const name of ['transform', 'flush']) if (typeof options?.[name] === 'function') this[`_${name}`] = options[name];
  this.on('prefinish', () => this._final === flush || flush.call(this, () => {}));
}

function flush(callback) {
  const done = (error, data) => {
    if (error) return callback(error);
    if (data != null) this.push(data);
    this.push(null);
    return callback();
  };
  return typeof this._flush === 'function' ? this._flush(done) : done();
}

derive(Transform, Duplex, {
  _transform() { throw nodeError(Error, 'ERR_METHOD_NOT_IMPLEMENTED', 'The _transform() method is not implemented'); },
  _write(chunk, encoding, callback) {
    this._transform(chunk, encoding, (error, data) => {
      if (!error && data != null) this.push(data);
      callback(error);
    });
  },
  _read() {},
  _final: flush,
});

function PassThrough(options) {
  if (!(this instanceof PassThrough)) return new PassThrough(options);
  Transform.call(this, options);
}
derive(PassThrough, Transform, { _transform: (chunk, encoding, callback) => callback(null, chunk) });

function pipeline(...list) {
  const callback = need('function', list.pop(), 'callback'), streams = list.flat();
  if (streams.length < 2 || !streams.every((stream) => typeof stream?.on === 'function')) lacks('a pipeline of anything but streams');
  let settled = false;
  const settle = (error) => {
    if (settled) return;
    settled = true;
    if (error) for (const stream of streams) if (!stream._isStdio) stream.destroy();
    callback(error);
  };
  const last = streams.findLast((stream) => !stream._isStdio);
  streams.forEach((stream, i) => finished(stream, { readable: i < streams.length - 1, writable: i > 0 }, (error) => (error || stream === last) && settle(error)));
  return streams.reduce((source, target) => source.pipe(target));
}

module.exports = Object.assign(Stream, { Stream, Readable, Writable, Duplex, Transform, PassThrough, finished, pipeline });
defineLazy(Stream, 'promises', true, () => require('stream/promises'));
