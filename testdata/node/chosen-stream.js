// Either stream gets its listener, and an argument holds no null character.
const fs = require('fs');
const input = process.argv[2] ? fs.createReadStream(process.argv[2].trim()) : process.stdin;
input.on('error', () => {}).on('data', () => {});
fs.createReadStream(sealjs.string()).on('error', () => {}); // expect: type-error
