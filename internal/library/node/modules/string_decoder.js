// node:string_decoder

// uses node/leaves-text.js: hostDecode
// uses node/support.js: assignMembers, hostState

const { needData, needEncoding, bytesOf } = require('internal/buffer');
const { takeWhole } = require('internal/encoding');

function StringDecoder(encoding) {
  this.encoding = needEncoding(encoding);
  $setSlot(this, 'decoder', { encoding: this.encoding, held: '' });
}

function decode(receiver, input, isLast) {
  const decoder = hostState(receiver, 'decoder');
  return hostDecode(takeWhole(decoder, input, isLast), decoder.encoding);
}

assignMembers('StringDecoder.prototype', StringDecoder.prototype, {
  write(input) {
    needData(input);
    return typeof input === 'string' ? input : decode(this, bytesOf(input), false);
  },
  end(input) {
    return (input === undefined ? '' : this.write(input)) + decode(this, '', true);
  },
});

exports.StringDecoder = StringDecoder;
