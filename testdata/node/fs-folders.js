const fs = require('fs');
let asked = false;
try {
  fs.cpSync('none', 'other', { recursive: true, filter: (from) => (asked = from.length >= 0) });
} catch {}
sealjs.assert(!asked); // expect: may-fail

async function list() {
  const folder = await fs.promises.opendir('.');
  for await (const entry of folder) sealjs.assert(typeof entry.name === 'string' && typeof entry.isFile() === 'boolean');
  sealjs.assert(folder instanceof fs.Dir);
}
list().catch(() => {});
