module.exports = require('shared');
