const { execFile, spawn } = require('child_process');
const child = spawn('true').on('error', () => {});
sealjs.assert(child.stdout instanceof require('net').Socket && typeof child.stdout.bytesRead === 'number');
execFile('true', [], { cwd: __filename }, () => {}); // expect: type-error
