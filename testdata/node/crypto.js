// node: 20 24
const crypto = require('crypto');
const { Readable, Transform } = require('stream');

const key = crypto.createSecretKey(crypto.randomBytes(32));
const cipher = crypto.createCipheriv('aes-256-gcm', key, crypto.randomBytes(12));
const sealed = cipher.update('text', 'utf8', 'hex') + cipher.final('hex');
sealjs.assert(typeof sealed === 'string' && Buffer.isBuffer(cipher.getAuthTag()) && key.type === 'secret' && key.symmetricKeySize === 32);
if (sealjs.boolean()) crypto.createCipheriv('aes-128-cbc', key, Buffer.alloc(16)); // expect: type-error
if (sealjs.boolean()) crypto.createDecipheriv('aes-256-cbc', key, Buffer.alloc(16)).final(); // expect: type-error
sealjs.assert(crypto.generateKeyPairSync('ed25519').privateKey.type === 'private');

const hash = crypto.createHash('sha256');
sealjs.assert(hash instanceof Transform);
Readable.from(['a']).pipe(hash).on('data', (digest) => sealjs.assert(digest.length === 32));
