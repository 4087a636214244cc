// node:zlib. The output is any bytes, and any input may be refused when decompressing.

// uses core/base.js: MaxSafeInteger, NodeMajor, RangeErrorPrototype
// uses core/define.js: builtinNamed, defineValue, namedBuiltin
// uses core/unknown.js: unknownObject
// uses node/checks.js: Expect, MaxUint32, checkOptions, isAbsent, needFunction, needInteger, needNumber
// uses node/foreign.js: unmodelledValues
// uses node/leaves-text.js: hostMatches
// uses node/loop.js: runLater, runSoon
// uses node/names.js: completeNames
// uses node/support.js: anyCount, assignMembers, callbackAmong, deferredError, deriveConstructor, instanceFor, optionOf
// uses node/support.js: outOfRange, systemError

const { MaxBufferLength, anyBuffer, byteView, needData } = require('internal/buffer');
const { makeExternal } = require('internal/stream_base');
const { Transform } = require('internal/duplex');

const streamMembers = assignMembers('zlib.Zlib.prototype', {}, {
  close(callback) {
    if (typeof callback === 'function') runSoon(() => callback());
    this.destroy();
  },
  flush(...list) {
    const callback = callbackAmong(list);
    if (callback !== undefined) runSoon(() => callback($oneOf(undefined, null, systemError('the stream may have failed'))));
  },
  reset() {},
  get bytesWritten() {
    return anyCount();
  },
});
unmodelledValues('zlib.Zlib.prototype', streamMembers, '_handle bytesRead');

// NaN stands for the default.
const within = (min, max) => (value) => {
  if (needNumber(value) < min || value > max) throw outOfRange('an option is out of range');
};

const CommonOptions = { chunkSize: within(64, MaxSafeInteger), maxOutputLength: within(1, MaxBufferLength), flush: within(0, 5), finishFlush: within(0, 5) };
const BrotliOptions = { ...CommonOptions, flush: within(0, 3), finishFlush: within(0, 3), params: Expect.unchecked };
const ZstdOptions = { ...BrotliOptions, flush: within(0, 2), finishFlush: within(0, 2), dictionary: Expect.unchecked, pledgedSrcSize: Expect.unchecked };

function zlibOptions(name, decompresses) {
  const windowBits = within(name === 'gzip' ? 9 : 8, 15);
  return {
    ...CommonOptions, level: within(-1, 9), memLevel: within(1, 9), strategy: within(0, 4), dictionary: byteView,
    windowBits: (bits) => (decompresses && name !== 'inflateRaw' && (bits === 0 || bits === null)) || windowBits(bits),
  };
}

function anyResult(options) {
  return optionOf(options, 'info') ? { buffer: anyBuffer(), engine: unknownObject() } : anyBuffer();
}

function conversionError(options) {
  const corrupt = systemError('the data may be corrupt');
  if (optionOf(options, 'maxOutputLength') === undefined) return corrupt;
  return $oneOf(corrupt, deferredError(RangeErrorPrototype, 'ERR_BUFFER_TOO_LARGE', 'the output may be too long'));
}

function defineFormat(name, className, decompresses) {
  const checks = hostMatches(name, '^zstd') ? ZstdOptions : hostMatches(name, '^brotli') ? BrotliOptions : zlibOptions(name, decompresses);
  function Zlib(options) {
    checkOptions(options, checks);
    return makeExternal($call(Transform, instanceFor(this, Zlib), undefined), systemError('the data may be corrupt'), !decompresses);
  }
  const mayFailWith = (options) => decompresses || optionOf(options, 'maxOutputLength') !== undefined;
  assignMembers('zlib', exports, {
    [className]: namedBuiltin(className, deriveConstructor('zlib.Zlib.prototype', Zlib, Transform, streamMembers)),
    [`create${className}`]: (options) => new Zlib(options),
    [name](data, options, last) {
      const callback = needFunction(last ?? options);
      checkOptions(options, checks);
      const error = conversionError(options);
      if (!isAbsent(data) && !$hasSlot(data, 'bufferStore')) needData(data);
      runLater(() => (mayFailWith(options) && $anyBoolean() ? callback(error) : callback(null, anyResult(options))));
    },
    [`${name}Sync`](data, options) {
      checkOptions(options, checks);
      if (!$hasSlot(data, 'bufferStore')) needData(data);
      if (mayFailWith(options) && $anyBoolean()) throw conversionError(options);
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
if (NodeMajor >= 22) {
  defineFormat('zstdCompress', 'ZstdCompress', false);
  defineFormat('zstdDecompress', 'ZstdDecompress', true);
}
exports.crc32 = builtinNamed('zlib.crc32', (data, start = 0) => {
  needData(data);
  needInteger(start, 0, MaxUint32);
  return $anyInteger(0, MaxUint32);
});

// The version of the library is the one constant that varies.
exports.constants = completeNames('zlib.constants', { __proto__: null, ZLIB_VERNUM: anyCount() }, true);
exports.codes = {};
for (let i = 0, name; (name = $host('nodeName', 'zlib.codes', i)) !== undefined; i++) {
  if ($host('nodeKind', 'zlib.codes', i) === 'n') exports.codes[(exports.codes[name] = $host('nodeConstant', 'zlib.codes', i))] = name;
}
defineValue(exports, 'ZLIB_VERNUM', exports.constants.ZLIB_VERNUM, 0);
completeNames('zlib', exports, true);
