exports.first = require('./a/index.js').name;
exports.second = require('./b/index.js').name;
