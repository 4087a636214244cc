// node:stream

// uses core/base.js: Enumerable
// uses core/define.js: defineValue
// uses node/checks.js: needObject, whenAborted
// uses node/support.js: PromisifyCustom, abortError, assignMembers

const { Stream, defaultHighWaterMark } = require('internal/stream_base');
const { Duplex, Transform, PassThrough } = require('internal/duplex');
const { finished, pipeline, promises } = require('internal/pipeline');

defineValue(finished, PromisifyCustom, promises.finished, Enumerable);
defineValue(pipeline, PromisifyCustom, promises.pipeline, Enumerable);

module.exports = assignMembers('stream', Stream, {
  isDestroyed: (stream) => (typeof stream?.on === 'function' ? !!stream.destroyed : null),
  isDisturbed: (stream) => !!(stream?.readableDidRead || stream?.readableAborted),
  isErrored: (stream) => !!stream?.errored,
  isReadable: (stream) => (typeof stream?.readable === 'boolean' ? stream.readable : null),
  isWritable: (stream) => (typeof stream?.writable === 'boolean' ? stream.writable : null),
  Readable: require('internal/readable').Readable,
  Writable: require('internal/writable').Writable,
  Duplex,
  Transform,
  PassThrough,
  pipeline,
  finished,
  addAbortSignal(signal, stream) {
    whenAborted(needObject(signal), () => stream.destroy(abortError(signal.reason)));
    return stream;
  },
  getDefaultHighWaterMark: (objectMode) => defaultHighWaterMark(objectMode),
  promises,
  Stream,
});
