const fs = require('fs');

const text = fs.readFileSync('conf/app.json', 'utf8'); // witness: node files.js
const config = JSON.parse(text) ?? {}; // witness: node files.js / the file conf/app.json holds ""
if (config.version === 2) console.log(config.server.port); // witness: node files.js / the file conf/app.json holds "{\"version\":2}"
