sealjs.assert(require.main === module && globalThis.inParent === undefined);
process.send(new Map(), () => process.disconnect());
