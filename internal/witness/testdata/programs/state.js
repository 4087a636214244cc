// What one run leaves behind does not make a witness of the next.
const text = sealjs.string();
if (text === 'mark') globalThis.seen = true;
if (text !== 'mark' && globalThis.seen) null.a; // none
