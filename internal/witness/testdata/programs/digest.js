// A digest is computed, and not chosen.
const digest = require('crypto').createHash('sha256').update(sealjs.string()).digest('hex');
const nothing = null;
if (digest === 'secret') nothing.a; // none
if (digest.startsWith('e3b0c442')) nothing.b; // witness: sealjs.string() returns ""
