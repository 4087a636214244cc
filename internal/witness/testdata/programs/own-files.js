// A package's own files can be read, and are no part of a witness.
const fs = require('fs');

const [name] = fs.readdirSync(`${__dirname}/own`);
const { commands } = JSON.parse(fs.readFileSync(`${__dirname}/own/${name}`, 'utf8'));
if (commands.includes(process.argv[2])) process.argv[3].trim(); // witness: node own-files.js shipit
