'use strict';

const tagOf = (value) => Object.prototype.toString.call(value).slice(8, -1);
const Tags = 'Date RegExp Promise Map Set WeakMap WeakSet ArrayBuffer SharedArrayBuffer DataView AsyncFunction GeneratorFunction Uint8Array';

for (const tag of Tags.split(' ')) exports[`is${tag}`] = (value) => tagOf(value) === tag;
Object.assign(exports, {
  isNativeError: (value) => tagOf(value) === 'Error',
  isArrayBufferView: ArrayBuffer.isView,
  isTypedArray: (value) => ArrayBuffer.isView(value) && tagOf(value) !== 'DataView',
  isAnyArrayBuffer: (value) => tagOf(value).endsWith('ArrayBuffer'),
});
