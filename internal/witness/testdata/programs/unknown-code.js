// The search starts no process, and does not guess what one would print.
const output = require('child_process').execSync('true'); // any
if (output.length === 0) null.a; // none
