const child = require('child_process').spawn('a').on('error', () => {});
let closes = 0;
child.on('close', (code) => {
  sealjs.assert(++closes === 1);
  sealjs.assert(code === null || code >= 0); // expect: may-fail
});
