exports.name = require('./name.js').value;
