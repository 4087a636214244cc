// The requests and responses of node:http.

// uses core/base.js: ErrorPrototype, MaxArrayLength, RangeErrorPrototype, TypeErrorPrototype
// uses core/conversions.js: isArray
// uses core/define.js: append, appendAll, elementAt
// uses core/iteration.js: forEachIterated, getIterator
// uses core/objects.js: createListFromArrayLike, enumerableOwnKeys
// uses node/checks.js: needDuration, needObject, needString
// uses node/foreign.js: unmodelledValues
// uses node/leaves-text.js: hostLowerCase, hostMatches
// uses node/loop.js: eventLoop, nextTick, runSoon
// uses node/names.js: completeClass
// uses node/support.js: anyCount, anyList, anyRecord, assignMembers, callbackAmong, deferredError, deriveConstructor
// uses node/support.js: hostState, invalidType, isMisused, nodeError, systemError

const { Stream, makeExternal, emitWhenHeard } = require('internal/stream_base');
const { Readable } = require('internal/readable');
const { isUint8Array } = require('internal/buffer');
const { STATUS_CODES } = require('internal/http_tables');

function IncomingMessage(socket) {
  $call(Readable, this, undefined);
  assignMembers('IncomingMessage', this, {
    socket, connection: socket, client: socket, httpVersionMajor: null, httpVersionMinor: null, httpVersion: null, complete: false,
    headers: {}, headersDistinct: {}, rawHeaders: [], trailers: {}, trailersDistinct: {}, rawTrailers: [],
    joinDuplicateHeaders: $anyBoolean(), aborted: false, upgrade: null, url: '', method: null, statusCode: null, statusMessage: null,
  });
}

const timeouts = assignMembers('http.Message.prototype', {}, {
  setTimeout(delay, listener) {
    needDuration(delay);
    return listener === undefined ? this : this.on('timeout', listener);
  },
});

deriveConstructor('IncomingMessage.prototype', IncomingMessage, Readable, { _read() {}, ...timeouts });

// Names arrive in lower case, so 'constructor' is the only inherited member that one can hide.
function anyHeaders() {
  const headers = anyRecord(ObjectPrototype, $anyString());
  if ($anyBoolean()) $init(headers, 'constructor', $anyString());
  delete headers['set-cookie'];
  if ($anyBoolean()) headers['set-cookie'] = $anyArray($anyString(), 1, MaxArrayLength);
  return headers;
}

// Makes a message one that has come from the network.
function receive(message) {
  makeExternal(message, systemError('the connection may be lost'), true);
  emitWhenHeard(message, { aborted: () => [], timeout: () => [message.socket] });
  const texts = anyList($anyString());
  const distinct = anyRecord(null, texts);
  return assignMembers('IncomingMessage', message, {
    httpVersionMajor: anyCount(), httpVersionMinor: anyCount(), httpVersion: $anyString(), complete: $anyBoolean(),
    headers: anyHeaders(), headersDistinct: distinct, rawHeaders: texts, trailers: anyHeaders(), trailersDistinct: distinct, rawTrailers: texts,
    aborted: $anyBoolean(), upgrade: $anyBoolean(), joinDuplicateHeaders: $oneOf(undefined, null, $anyBoolean()),
  });
}

function validateHeaderName(name) {
  if (typeof name !== 'string' || !hostMatches(name, "^[\\w!#$%&'*+.^`|~-]+$")) {
    throw nodeError(TypeErrorPrototype, 'ERR_INVALID_HTTP_TOKEN', 'the name of the header is not valid');
  }
}

function validateHeaderValue(name, value) {
  if (value === undefined) throw nodeError(TypeErrorPrototype, 'ERR_HTTP_INVALID_HEADER_VALUE', 'the value of the header is undefined');
  const text = typeof value === 'number' ? '' : `${value}`;
  if (hostMatches(text, '[^\\t -~\\x80-\\xff]') && !$knows('lacks', text, 'unprintable')) {
    throw nodeError(TypeErrorPrototype, 'ERR_INVALID_CHAR', 'the value of the header has a character that is not allowed');
  }
}

function validateHeader(name, value) {
  validateHeaderName(name);
  validateHeaderValue(name, value);
}

function OutgoingMessage() {
  $call(Stream, this, undefined);
  $setSlot(this, 'outgoing', { headers: $create(null), destroyed: false, isOfOneTurn: eventLoop.isInAnyOrder });
  assignMembers('OutgoingMessage', this, {
    writable: true, finished: false, _header: null, socket: null, outputData: [], strictContentLength: false,
    sendDate: $anyBoolean(), chunkedEncoding: $anyBoolean(), shouldKeepAlive: $anyBoolean(),
  });
  const none = () => [];
  emitWhenHeard(this, { close: none, drain: none, timeout: none, prefinish: none });
}

function headersOf(message) {
  return hostState(message, 'outgoing').headers;
}

function needUnsent(message) {
  if (isMisused(!!message._header, hostState(message, 'outgoing'))) throw nodeError(ErrorPrototype, 'ERR_HTTP_HEADERS_SENT', 'the headers have been sent already');
}

function headerList(message, select) {
  const keys = $ownNames(headersOf(message));
  const list = [];
  for (let i = 0; i < keys.length; i++) append(list, select(elementAt(keys, i), $ownValue(headersOf(message), elementAt(keys, i))));
  return list;
}

function checkContentLength(message) {
  if (message.strictContentLength && $anyBoolean()) throw nodeError(ErrorPrototype, 'ERR_HTTP_CONTENT_LENGTH_MISMATCH', 'the body may not have the declared length');
}

function writeBody(message, chunk, callback) {
  if (chunk === null) throw nodeError(TypeErrorPrototype, 'ERR_STREAM_NULL_VALUES', 'null cannot be a chunk');
  if (typeof chunk !== 'string' && !isUint8Array(chunk)) throw invalidType('the chunk is not a string or a buffer');
  if (isMisused(message.finished, hostState(message, 'outgoing'))) {
    const error = deferredError(ErrorPrototype, 'ERR_STREAM_WRITE_AFTER_END', 'the message is written after its end');
    nextTick(() => {
      callback?.(error);
      if (!message.destroyed) message.emit('error', error);
    });
    return false;
  }
  if (!message._header) message._implicitHeader();
  checkContentLength(message);
  if (callback !== undefined) runSoon(() => $anyBoolean() && callback($oneOf(undefined, null, systemError('the write may fail'))));
  return $anyBoolean();
}

deriveConstructor('OutgoingMessage.prototype', OutgoingMessage, Stream, {
  ...timeouts,
  setHeader(name, value) {
    needUnsent(this);
    validateHeader(name, value);
    headersOf(this)[hostLowerCase(name)] = { name, value };
    return this;
  },
  setHeaders(headers) {
    forEachIterated(getIterator(headers), (entry) => this.setHeader(entry[0], entry[1]));
    return this;
  },
  appendHeader(name, value) {
    const earlier = this.getHeader(name);
    if (earlier === undefined) return this.setHeader(name, value);
    return this.setHeader(name, appendAll(isArray(earlier) ? createListFromArrayLike(earlier) : [earlier], isArray(value) ? createListFromArrayLike(value) : [value]));
  },
  getHeader(name) {
    return headersOf(this)[hostLowerCase(needString(name))]?.value;
  },
  hasHeader(name) {
    return headersOf(this)[hostLowerCase(needString(name))] !== undefined;
  },
  removeHeader(name) {
    needUnsent(this);
    delete headersOf(this)[hostLowerCase(needString(name))];
  },
  getHeaderNames() {
    return headerList(this, (key) => key);
  },
  getRawHeaderNames() {
    return headerList(this, (key, header) => header.name);
  },
  getHeaders() {
    const headers = $create(null);
    headerList(this, (key, header) => $init(headers, key, header.value));
    return headers;
  },
  _implicitHeader() {
    needUnsent(this);
    this._header = `HTTP ${$anyString()}`;
  },
  flushHeaders() {
    if (!this._header) this._implicitHeader();
  },
  write(chunk, encoding, callback) {
    return writeBody(this, chunk, callbackAmong([encoding, callback]));
  },
  end(chunk, encoding, last) {
    const callback = callbackAmong([chunk, encoding, last]);
    const hasChunk = chunk && typeof chunk !== 'function';
    if (callback !== undefined && isMisused(this.finished)) {
      if (hasChunk) writeBody(this, chunk, callback);
      else if (this.writableFinished) callback(nodeError(ErrorPrototype, 'ERR_STREAM_ALREADY_FINISHED', 'the message has already ended'));
      else this.once('finish', callback);
      return this;
    }
    if (hasChunk) writeBody(this, chunk, undefined);
    if (callback !== undefined) this.once('finish', callback);
    if (this.finished) return this;
    if (!this._header) this._implicitHeader();
    checkContentLength(this);
    this.finished = true;
    runSoon(() => $anyBoolean() && this.emit('finish'));
    return this;
  },
  destroy() {
    this.destroyed = true;
    return this;
  },
  addTrailers(trailers) {
    forEachHeader(trailers, (name, value) => validateHeader(name, `${value}`));
  },
  cork() {},
  uncork() {},
  get destroyed() { return hostState(this, 'outgoing').destroyed || $anyBoolean(); },
  set destroyed(value) { hostState(this, 'outgoing').destroyed = value; },
  get connection() { return this.socket; },
  get headersSent() { return !!this._header; },
  get writableEnded() { return this.finished; },
  get writableFinished() { return this.finished && $anyBoolean(); },
  get writableNeedDrain() { return $anyBoolean(); },
  get writableObjectMode() { return false; },
  get writableLength() { return anyCount(); },
  get writableHighWaterMark() { return anyCount(); },
  get writableCorked() { return anyCount(); },
  get closed() { return $anyBoolean(); },
});
unmodelledValues('OutgoingMessage.prototype', OutgoingMessage.prototype, '_headers _headerNames errored outputSize maxRequestsOnConnectionReached useChunkedEncodingByDefault');

// `headers` is a record, or a flat list of names and values.
function forEachHeader(headers, visit) {
  if (isArray(headers)) {
    for (let i = 0; i < headers.length; i += isArray(headers[i]) ? 1 : 2) {
      if (isArray(headers[i])) visit(headers[i][0], headers[i][1]);
      else visit(headers[i], headers[i + 1]);
    }
  } else if ($isObject(headers)) {
    const names = enumerableOwnKeys(headers);
    for (let i = 0; i < names.length; i++) visit(elementAt(names, i), headers[elementAt(names, i)]);
  }
}

function ServerResponse(request) {
  $call(OutgoingMessage, this);
  this.req = needObject(request);
}

function sendInterim(...list) {
  const callback = callbackAmong(list);
  if (callback !== undefined) runSoon(() => callback());
}

deriveConstructor('ServerResponse.prototype', ServerResponse, OutgoingMessage, {
  statusCode: 200,
  statusMessage: undefined,
  _implicitHeader() {
    this.writeHead(this.statusCode);
  },
  // Node remembers these headers only if others were set before.
  writeHead(status, reason, headers) {
    needUnsent(this);
    const code = status | 0;
    if (code < 100 || code > 999) throw nodeError(RangeErrorPrototype, 'ERR_HTTP_INVALID_STATUS_CODE', 'the status code is out of range');
    this.statusCode = code;
    const message = typeof reason === 'string' ? reason : this.statusMessage;
    this.statusMessage = typeof reason === 'string' ? reason : message || STATUS_CODES[code] || 'unknown';
    if (message) validateHeaderValue('status', message);
    const remembers = $ownNames(headersOf(this)).length > 0;
    forEachHeader(typeof reason === 'string' ? headers : (headers ?? reason), (name, value) => {
      validateHeader(name, value);
      if (remembers) this.setHeader(name, value);
    });
    this._header = `HTTP ${$anyString()}`;
    return this;
  },
  assignSocket(socket) {
    this.socket = socket;
    this.emit('socket', socket);
  },
  detachSocket() {
    this.socket = null;
  },
  writeContinue: sendInterim,
  writeProcessing: sendInterim,
  writeEarlyHints: sendInterim,
});
ServerResponse.prototype.writeHeader = ServerResponse.prototype.writeHead;

completeClass('http.IncomingMessage', IncomingMessage);
completeClass('http.OutgoingMessage', OutgoingMessage);
completeClass('http.ServerResponse', ServerResponse);
assignMembers('http', exports, { IncomingMessage, OutgoingMessage, ServerResponse, receive, forEachHeader, validateHeader, validateHeaderName, validateHeaderValue });
