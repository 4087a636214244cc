// node:http

// uses node/support.js: anyCount, assignMembers

const { ClientRequest, createProtocol } = require('internal/http');
const { IncomingMessage, OutgoingMessage, ServerResponse, validateHeaderName, validateHeaderValue } = require('internal/http_messages');
const { METHODS, STATUS_CODES } = require('internal/http_tables');

module.exports = assignMembers('http', createProtocol(false), {
  METHODS, STATUS_CODES, ClientRequest, IncomingMessage, OutgoingMessage, ServerResponse, validateHeaderName, validateHeaderValue,
  setMaxIdleHTTPParsers() {},
  maxHeaderSize: anyCount(),
});
