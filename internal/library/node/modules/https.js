// node:https

require('http');

module.exports = require('internal/http').createProtocol(true);
