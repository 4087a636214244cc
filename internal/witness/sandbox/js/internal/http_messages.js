// The request that a server is given, and its response, which goes nowhere.
'use strict';
const { spend } = require('internal/run');
const { nodeError, invalidType, need } = require('internal/errors');
const { nextTick } = require('internal/loop');
const { derive } = require('internal/stream_base');
const { Stream, Readable } = require('stream');

const STATUS_CODES = Object.fromEntries(`100 Continue,101 Switching Protocols,102 Processing,103 Early Hints,200 OK,201 Created,202 Accepted,\
203 Non-Authoritative Information,204 No Content,205 Reset Content,206 Partial Content,207 Multi-Status,208 Already Reported,226 IM Used,\
300 Multiple Choices,301 Moved Permanently,302 Found,303 See Other,304 Not Modified,305 Use Proxy,307 Temporary Redirect,308 Permanent Redirect,\
400 Bad Request,401 Unauthorized,402 Payment Required,403 Forbidden,404 Not Found,405 Method Not Allowed,406 Not Acceptable,\
407 Proxy Authentication Required,408 Request Timeout,409 Conflict,410 Gone,411 Length Required,412 Precondition Failed,413 Payload Too Large,\
414 URI Too Long,415 Unsupported Media Type,416 Range Not Satisfiable,417 Expectation Failed,418 I'm a Teapot,421 Misdirected Request,\
422 Unprocessable Entity,423 Locked,424 Failed Dependency,425 Too Early,426 Upgrade Required,428 Precondition Required,429 Too Many Requests,\
431 Request Header Fields Too Large,451 Unavailable For Legal Reasons,500 Internal Server Error,501 Not Implemented,502 Bad Gateway,\
503 Service Unavailable,504 Gateway Timeout,505 HTTP Version Not Supported,506 Variant Also Negotiates,507 Insufficient Storage,508 Loop Detected,\
509 Bandwidth Limit Exceeded,510 Not Extended,511 Network Authentication Required`.split(',').map((entry) => [entry.slice(0, 3), entry.slice(4)]));

function IncomingMessage(socket) {
  Readable.call(this);
  Object.assign(this, {
    socket, client: socket, httpVersionMajor: 1, httpVersionMinor: 1, httpVersion: '1.1', complete: false, headers: {}, rawHeaders: [],
    trailers: {}, rawTrailers: [], aborted: false, upgrade: false, url: '', method: null, statusCode: null, statusMessage: null,
  });
}

derive(IncomingMessage, Readable, {
  headers: undefined,
  trailers: undefined,
  _read() {},
  _destroy: (error, callback) => callback(),
  setTimeout() { return this; },
  get connection() { return this.socket; },
  set connection(socket) { this.socket = socket; },
});

function validateHeaderName(name) {
  if (typeof name !== 'string' || !/^[\w!#$%&'*+.^`|~-]+$/.test(name)) throw nodeError(TypeError, 'ERR_INVALID_HTTP_TOKEN', 'Header name must be a valid HTTP token');
}

function validateHeaderValue(name, value) {
  if (value === undefined) throw nodeError(TypeError, 'ERR_HTTP_INVALID_HEADER_VALUE', `Invalid value "undefined" for header "${name}"`);
  if (/[^\t -~\x80-\xff]/.test(value)) throw nodeError(TypeError, 'ERR_INVALID_CHAR', `Invalid character in header content ["${name}"]`);
}

const Headers = Symbol('headers'), Sent = Symbol('sent');

function OutgoingMessage() {
  Stream.call(this);
  Object.assign(this, {
    [Headers]: Object.create(null), [Sent]: false, writable: true, destroyed: false, finished: false, _header: null, socket: null,
    sendDate: true, chunkedEncoding: false, shouldKeepAlive: false, strictContentLength: false, outputData: [], outputSize: 0,
  });
}

function needUnsent(message, verb) {
  if (message._header) throw nodeError(Error, 'ERR_HTTP_HEADERS_SENT', `Cannot ${verb} headers after they are sent to the client`);
}

const keyOf = (name) => need('string', name, 'name').toLowerCase();
const lastFunction = (...list) => list.findLast((item) => typeof item === 'function');

function writeBody(message, chunk, callback) {
  spend(30);
  if (chunk === null) throw nodeError(TypeError, 'ERR_STREAM_NULL_VALUES', 'May not write null values to stream');
  if (typeof chunk !== 'string' && !(chunk instanceof Uint8Array)) throw invalidType('chunk');
  if (message.finished) {
    const error = nodeError(Error, 'ERR_STREAM_WRITE_AFTER_END', 'write after end');
    nextTick(() => {
      callback?.(error);
      if (!message.destroyed) message.emit('error', error);
    });
    return false;
  }
  message.flushHeaders();
  if (callback) nextTick(callback);
  return true;
}

derive(OutgoingMessage, Stream, {
  setHeader(name, value) {
    needUnsent(this, 'set');
    validateHeaderName(name);
    validateHeaderValue(name, value);
    spend(20);
    this[Headers][keyOf(name)] = value;
    return this;
  },
  appendHeader(name, value) { return this.setHeader(name, this.hasHeader(name) ? [].concat(this.getHeader(name), value) : value); },
  getHeader(name) { return this[Headers][keyOf(name)]; },
  hasHeader(name) { return keyOf(name) in this[Headers]; },
  removeHeader(name) {
    needUnsent(this, 'remove');
    delete this[Headers][keyOf(name)];
  },
  getHeaderNames() { return Object.keys(this[Headers]); },
  getHeaders() { return { __proto__: null, ...this[Headers] }; },
  flushHeaders() { if (!this._header) this._implicitHeader(); },
  write(chunk, encoding, callback) { return writeBody(this, chunk, lastFunction(encoding, callback)); },
  end(chunk, encoding, last) {
    const callback = lastFunction(chunk, encoding, last);
    if (chunk && typeof chunk !== 'function') writeBody(this, chunk);
    if (this.finished) return this;
    if (callback) this.once('finish', callback);
    this.flushHeaders();
    this.finished = true;
    nextTick(() => {
      this[Sent] = true;
      this.emit('finish');
      this.destroy();
    });
    return this;
  },
  destroy() {
    if (!this.destroyed) nextTick(() => this.emit('close'));
    this.destroyed = true;
    return this;
  },
  setTimeout() { return this; },
  cork() {},
  uncork() {},
  errored: null,
  closed: false,
  writableNeedDrain: false,
  writableObjectMode: false,
  get connection() { return this.socket; },
  get headersSent() { return Boolean(this._header); },
  get writableEnded() { return this.finished; },
  get writableFinished() { return this[Sent]; },
});

function ServerResponse(request) {
  OutgoingMessage.call(this);
  this.req = request;
}

derive(ServerResponse, OutgoingMessage, {
  statusCode: 200,
  statusMessage: undefined,
  _implicitHeader() { this.writeHead(this.statusCode); },
  writeHead(status, reason, last) {
    needUnsent(this, 'write');
    const code = status | 0, headers = (typeof reason === 'string' ? last : last ?? reason) ?? {};
    if (code < 100 || code > 999) throw nodeError(RangeError, 'ERR_HTTP_INVALID_STATUS_CODE', `Invalid status code: ${status}`);
    this.statusCode = code;
    this.statusMessage = typeof reason === 'string' ? reason : this.statusMessage || STATUS_CODES[code] || 'unknown';
    validateHeaderValue('statusMessage', this.statusMessage);
    const flat = (Array.isArray(headers) ? headers : Object.entries(headers)).flat(Array.isArray(headers) && !Array.isArray(headers[0]) ? 0 : 1);
    // Node remembers these only if others were set before.
    const remembers = this.getHeaderNames().length > 0;
    for (let i = 0; i < flat.length; i += 2) {
      validateHeaderName(flat[i]);
      validateHeaderValue(flat[i], flat[i + 1]);
      if (remembers) this.setHeader(flat[i], flat[i + 1]);
    }
    this._header = `HTTP/1.1 ${code} ${this.statusMessage}\r\n\r\n`;
    return this;
  },
});

module.exports = { STATUS_CODES, IncomingMessage, OutgoingMessage, ServerResponse, validateHeaderName, validateHeaderValue };
