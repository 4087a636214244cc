// node:zlib. The output is any bytes, and any input may be refused when decompressing.

const { anyBuffer, needData } = require('internal/buffer');
const { makeExternal } = require('internal/stream_base');
const { Transform } = require('internal/duplex');

const streamMembers = assignMembers('zlib.Zlib.prototype', {}, {
  close(callback) {
    if (typeof callback === 'function') runSoon(() => callback());
    this.destroy();
  },
  flush(...list) {
    const callback = callbackAmong(list);
    if (callback !== undefined) runSoon(() => callback());
  },
  reset() {},
  get bytesWritten() {
    return anyCount();
  },
});
unmodelledFunctions('zlib.Zlib.prototype', streamMembers, 'params _processChunk');
unmodelledValues('zlib.Zlib.prototype', streamMembers, '_handle bytesRead');

function anyResult(options) {
  return optionOf(options, 'info') ? { buffer: anyBuffer(), engine: unknownObject() } : anyBuffer();
}

function defineFormat(name, className, decompresses) {
  function Zlib() {
    return makeExternal($call(Transform, instanceFor(this, Zlib), undefined), systemError('the data may be corrupt'), !decompresses);
  }
  const mayFailWith = (options) => decompresses || optionOf(options, 'maxOutputLength') !== undefined;
  assignMembers('zlib', exports, {
    [className]: namedBuiltin(className, deriveConstructor('zlib.Zlib.prototype', Zlib, Transform, streamMembers)),
    [`create${className}`]: () => new Zlib(),
    [name](data, options, last) {
      const callback = needFunction(last ?? options);
      const error = systemError('the data may be corrupt');
      if (!$hasSlot(data, 'bufferStore')) needData(data);
      runLater(() => (mayFailWith(options) && $anyBoolean() ? callback(error) : callback(null, anyResult(options))));
    },
    [`${name}Sync`](data, options) {
      if (!$hasSlot(data, 'bufferStore')) needData(data);
      if (mayFailWith(options)) mayFail('the data may be corrupt');
      return anyResult(options);
    },
  });
}

defineFormat('deflate', 'Deflate', false);
defineFormat('deflateRaw', 'DeflateRaw', false);
defineFormat('gzip', 'Gzip', false);
defineFormat('brotliCompress', 'BrotliCompress', false);
defineFormat('inflate', 'Inflate', true);
defineFormat('inflateRaw', 'InflateRaw', true);
defineFormat('gunzip', 'Gunzip', true);
defineFormat('unzip', 'Unzip', true);
defineFormat('brotliDecompress', 'BrotliDecompress', true);
exports.crc32 = builtinNamed('zlib.crc32', () => $anyInteger(0, MaxArrayLength));
unmodelledObjects('zlib', exports, 'constants codes');
unmodelledValues('zlib', exports,
  'Z_NO_FLUSH Z_PARTIAL_FLUSH Z_SYNC_FLUSH Z_FULL_FLUSH Z_FINISH Z_BLOCK Z_OK Z_STREAM_END Z_NO_COMPRESSION Z_BEST_SPEED Z_BEST_COMPRESSION Z_DEFAULT_COMPRESSION Z_DEFAULT_STRATEGY Z_DEFAULT_WINDOWBITS Z_NEED_DICT Z_ERRNO Z_STREAM_ERROR Z_DATA_ERROR Z_MEM_ERROR Z_BUF_ERROR Z_VERSION_ERROR Z_FILTERED Z_HUFFMAN_ONLY Z_RLE Z_FIXED ZLIB_VERNUM DEFLATE INFLATE GZIP GUNZIP DEFLATERAW INFLATERAW UNZIP Z_MIN_WINDOWBITS Z_MAX_WINDOWBITS Z_MIN_CHUNK Z_MAX_CHUNK Z_DEFAULT_CHUNK Z_MIN_MEMLEVEL Z_MAX_MEMLEVEL Z_DEFAULT_MEMLEVEL Z_MIN_LEVEL Z_MAX_LEVEL Z_DEFAULT_LEVEL');
