const { StringDecoder } = require('string_decoder');
const euro = Buffer.from('a€');
sealjs.assert(euro.length === 4 && euro[1] === 0xe2 && euro instanceof Uint8Array && Buffer.isBuffer(euro));
sealjs.assert(euro.toString('hex') === '61e282ac' && euro.toString('base64') === 'YeKCrA==' && `${euro}` === 'a€');
sealjs.assert(Buffer.from('YeKCrA', 'base64url').equals(euro) && Buffer.byteLength('€') === 3);
sealjs.assert(euro.toString('utf8', 0, 3) === 'a\ufffd' && JSON.stringify(Buffer.from([1, 258])) === '{"type":"Buffer","data":[1,2]}');

const block = Buffer.alloc(8, 'ab');
sealjs.assert(block.toString() === 'abababab' && block.indexOf('ba') === 1 && block.lastIndexOf(97) === 6 && !block.includes('c'));
block.subarray(2, 4).fill(0);
sealjs.assert(block[2] === 0 && block[4] === 97 && block.write('€€€') === 6);
sealjs.assert(block.writeInt16BE(-2, 1) === 3 && block.readUInt16BE(1) === 65534 && block.readIntBE(1, 2) === -2);
block.writeDoubleLE(1.5);
sealjs.assert(block.readDoubleLE() === 1.5 && block.swap64().readDoubleBE() === 1.5);
sealjs.assert(Buffer.concat([euro, Buffer.from('b')]).toString() === 'a€b' && Buffer.compare(euro, Buffer.from('b')) === -1);
sealjs.assert(euro.copy(block, 6) === 2 && block[6] === 97);
const words = new Uint16Array([0x4142]);
sealjs.assert(Buffer.from(words.buffer).toString() === 'BA');
try {
  block.readUInt32LE(6);
} catch (error) {
  sealjs.assert(error.code === 'ERR_OUT_OF_RANGE');
}

const unknown = Buffer.from(sealjs.string());
sealjs.assert(unknown.length >= 0 && typeof unknown.toString('hex') === 'string');
sealjs.assert(unknown[0] === 97); // expect: may-fail

const decoder = new StringDecoder();
sealjs.assert(decoder.write(euro.subarray(0, 2)) === 'a' && decoder.end(euro.subarray(2)) === '€');
sealjs.assert(new TextDecoder().decode(new TextEncoder().encode('é')) === 'é' && atob(btoa('ab')) === 'ab');
