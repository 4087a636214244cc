'use strict';
const { abandon } = require('internal/run');
const { Buffer } = require('buffer');

// How many bytes at the end belong to a character that is not complete.
function unfinished(bytes, encoding) {
  if (encoding.startsWith('base64')) return bytes.length % 3;
  if (/^(?:utf16|ucs2)/.test(encoding)) abandon('it decodes UTF-16 in parts');
  for (let back = 1; encoding === 'utf8' && back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte >> 6 !== 2) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : byte >= 0xc0 ? 2 : 1) ? back : 0;
  }
  return 0;
}

function StringDecoder(encoding) {
  this.rest = Buffer.from('', encoding);
  this.encoding = (encoding || 'utf8').toLowerCase().replace('-', '');
}

Object.assign(StringDecoder.prototype, {
  write(chunk) {
    if (typeof chunk === 'string') return chunk;
    const bytes = Buffer.concat([this.rest, chunk]), end = bytes.length - unfinished(bytes, this.encoding);
    this.rest = bytes.subarray(end);
    return bytes.toString(this.encoding, 0, end);
  },
  end(chunk) {
    const text = (chunk === undefined ? '' : this.write(chunk)) + this.rest.toString(this.encoding);
    this.rest = Buffer.alloc(0);
    return text;
  },
});

exports.StringDecoder = StringDecoder;
