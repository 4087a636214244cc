// node:https

module.exports = require('internal/http').createProtocol(true);
