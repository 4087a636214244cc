module.exports = require('./compiled.cjs');
