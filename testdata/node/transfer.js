const buffer = new ArrayBuffer(8);
const moved = structuredClone(buffer, { transfer: [buffer] });
sealjs.assert(buffer.byteLength === 0 && moved.byteLength === 8);
