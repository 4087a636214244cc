const fs = require('fs');
try {
  sealjs.assert(typeof fs.readFileSync(__filename, 'utf8') === 'string');
  sealjs.assert(Buffer.isBuffer(fs.readFileSync(__filename)));
  sealjs.assert(typeof fs.statSync(__filename).mtime.getTime() === 'number');
  sealjs.assert(fs.statSync(__filename).isFile());
  for (const entry of fs.readdirSync(__dirname, { withFileTypes: true })) sealjs.assert(typeof entry.name === 'string');
  fs.accessSync('/no/such/file');
} catch (error) {
  sealjs.assert(typeof error.code === 'string');
}
let returned = false;
fs.readFile(__filename, 'utf8', (error, content) => {
  sealjs.assert(returned);
  if (!error) sealjs.assert(typeof content === 'string');
});
returned = true;
if (sealjs.boolean()) fs.promises.access('/no/such/file'); // expect: unhandled-rejection
if (sealjs.boolean()) fs.accessSync('/no/such/file'); // expect: type-error
