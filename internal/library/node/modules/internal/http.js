// The servers and clients of node:http and node:https.

// uses core/base.js: TypeErrorPrototype
// uses core/conversions.js: isArray
// uses core/define.js: appendAll, argumentAt, elementAt
// uses core/unknown.js: callUnknownCode, isSurely
// uses node/checks.js: Expect, checkOptions, isAbsent, needNumber, needOptions, needSignal, needString, orNull
// uses node/foreign.js: hostStandIn, unmodelledFunctions, unmodelledValues
// uses node/leaves-text.js: hostMatches, hostUpperCase
// uses node/loop.js: runEitherLater, runSoon
// uses node/support.js: anyCount, assignMembers, callbackAmong, copyEnumerable, deriveConstructor, hostState
// uses node/support.js: instanceFor, invalidType, invalidValue, nodeError, optionOf, orAborted, systemError

const EventEmitter = require('events');
const sockets = require('internal/sockets');
const { emitWhenHeard } = require('internal/stream_base');
const { anyBuffer } = require('internal/buffer');
const { IncomingMessage, OutgoingMessage, ServerResponse, receive, forEachHeader, validateHeader, validateHeaderName } = require('internal/http_messages');
const { URL } = require('internal/url');

const SecureOptions = {
  key: Expect.unchecked, cert: Expect.unchecked, ca: Expect.unchecked, pfx: Expect.unchecked, ciphers: Expect.unchecked, minVersion: Expect.unchecked, maxVersion: Expect.unchecked,
  SNICallback: sockets.handOver, ALPNCallback: sockets.handOver, pskCallback: sockets.handOver, checkServerIdentity: sockets.handOver,
};
const ParserOptions = { maxHeaderSize: Expect.count, insecureHTTPParser: Expect.boolean, joinDuplicateHeaders: Expect.boolean };
const ServerOptions = {
  ...ParserOptions, requestTimeout: Expect.count, headersTimeout: Expect.count, keepAliveTimeout: Expect.count, connectionsCheckingInterval: Expect.count, requireHostHeader: Expect.boolean,
};
const RequestOptions = {
  ...ParserOptions, ...SecureOptions, host: orNull(Expect.string), hostname: orNull(Expect.string), timeout: Expect.duration, signal: (signal) => signal && needSignal(signal),
  port: (port) => port && sockets.needPort(typeof port === 'string' ? port : needNumber(port)),
  method: orNull((method) => needString(method) && validateHeaderName(method)),
  agent(agent) {
    if (agent !== null && agent !== false && typeof agent.addRequest !== 'function') throw invalidType('the agent is not an Agent');
  },
};

// A connection may carry many requests, so its socket may be any that the pool has given before.
function takeSocket(pool, secure) {
  const fresh = sockets.managedSocket(secure);
  pool.socket = $oneOf(pool.socket ?? fresh, fresh);
  return pool.socket;
}

// After an upgrade, nothing but the program listens for the errors of a socket.
function release(socket) {
  const error = systemError('the connection may fail');
  runEitherLater(() => undefined, () => socket.emit('error', error));
  return socket;
}

const clientPool = { socket: undefined };

function initHttpServer(server, list, secure) {
  const pool = { socket: undefined };
  const options = argumentAt(list, 0);
  if (!isAbsent(options) && typeof options !== 'function') needOptions(options, ServerOptions);
  if (secure) checkOptions(options, SecureOptions);
  const Request = optionOf(options, 'IncomingMessage') ?? IncomingMessage;
  const Response = optionOf(options, 'ServerResponse') ?? ServerResponse;
  const exchange = () => {
    const request = receive(new Request(takeSocket(pool, secure)));
    request.method = $anyString();
    request.url = $anyString();
    const response = new Response(request);
    response.socket = $oneOf(null, request.socket);
    return [request, response];
  };
  const takeover = () => {
    const request = exchange()[0];
    return [request, release(request.socket), anyBuffer()];
  };
  const connection = () => [takeSocket(pool, secure)];
  sockets.initServer(server, () => $apply(server.emit, server, appendAll(['request'], exchange())));
  emitWhenHeard(server, {
    connection, secureConnection: connection, timeout: connection, checkContinue: exchange, checkExpectation: exchange,
    upgrade: takeover, connect: takeover, dropRequest: takeover,
    clientError: () => [systemError('the client may fail'), takeSocket(pool, secure)],
    tlsClientError: null, keylog: null, newSession: null, resumeSession: null, OCSPRequest: null,
  });
  const listener = typeof options === 'function' ? options : argumentAt(list, 1);
  if (listener) server.on('request', listener);
  return assignMembers('http.Server', server, { timeout: anyCount(), keepAliveTimeout: anyCount(), headersTimeout: anyCount(), requestTimeout: anyCount(), maxHeadersCount: null, maxRequestsPerSocket: 0 });
}

const serverMembers = assignMembers('http.Server.prototype', {}, {
  closeAllConnections() {},
  closeIdleConnections() {},
  setTimeout(delay, listener) {
    this.timeout = delay;
    return listener === undefined ? this : this.on('timeout', listener);
  },
});
unmodelledValues('http.Server.prototype', serverMembers, 'connectionsCheckingInterval requireHostHeader rejectNonStandardBodyWrites httpAllowHalfOpen');

function copyFromUrl(options, url) {
  options.protocol = url.protocol;
  options.auth = url.username || url.password;
}

// Headers in an array are sent at once and not remembered. With the header Expect, all are sent at once.
function setFirstHeaders(request, options) {
  if (isArray(options.headers)) {
    forEachHeader(options.headers, validateHeader);
    return request._implicitHeader();
  }
  const headers = hostState(request, 'outgoing').headers;
  if (options.setHost === undefined || options.setHost) headers.host = { name: 'Host', value: $anyString() };
  if (options.auth) headers.authorization = { name: 'Authorization', value: $anyString() };
  forEachHeader(options.headers, (name, value) => request.setHeader(name, value));
  return headers.expect?.value ? request._implicitHeader() : undefined;
}

function ClientRequest(...list) {
  const options = {};
  for (let i = 0; i < list.length; i++) {
    const argument = elementAt(list, i);
    if (typeof argument === 'string' && i === 0) copyFromUrl(options, new URL(argument));
    else if ($hasSlot(argument, 'url')) copyFromUrl(options, argument);
    else if (typeof argument !== 'function') copyEnumerable(options, argument);
  }
  checkOptions(options, RequestOptions);
  const protocol = $hasSlot(this, 'isSecure') ? 'https:' : 'http:';
  if ((options.protocol || protocol) !== ((options.agent && options.agent.protocol) || protocol)) {
    throw nodeError(TypeErrorPrototype, 'ERR_INVALID_PROTOCOL', 'the protocol is not that of the agent');
  }
  if ($anyBoolean() && !isSurely(options.path === undefined || hostMatches(`${options.path}`, '^[!-~]*$'))) throw invalidValue('the path may have characters that are not allowed');
  // An agent or a function of the program's takes part in making the connection.
  if (options.createConnection !== undefined || options.lookup !== undefined || ($isObject(options.agent) && !$hasSlot(options.agent, 'plainAgent'))) {
    callUnknownCode('a custom agent or connection has no model', undefined, [options.createConnection, options.lookup, options.agent]);
  }
  $call(OutgoingMessage, this);
  const socket = takeSocket(clientPool, $anyBoolean());
  assignMembers('ClientRequest', this, {
    method: hostUpperCase(`${options.method ?? 'GET'}`), path: $anyString(), host: $anyString(), protocol: $anyString(),
    socket: $oneOf(null, socket), reusedSocket: $anyBoolean(), aborted: false, res: null,
  });
  setFirstHeaders(this, options);
  const callback = callbackAmong(list);
  if (callback !== undefined) this.once('response', callback);
  awaitResponse(this, socket, options);
}

function awaitResponse(request, socket, options) {
  const error = orAborted(systemError('the request may fail'), options);
  const createResponse = () => assignMembers('IncomingMessage', receive(new IncomingMessage(socket)), { statusCode: $anyInteger(100, 999), statusMessage: $anyString(), req: request });
  const takeover = () => [createResponse(), release(socket), anyBuffer()];
  emitWhenHeard(request, { socket: () => [socket], continue: () => [], abort: () => [], information: () => [createResponse()], upgrade: takeover, connect: takeover });
  const fail = () => request.emit('error', error);
  runEitherLater(() => {
    request.socket = socket;
    request.res = createResponse();
    request.emit('response', request.res);
    runEitherLater(() => undefined, fail);
  }, fail);
}

deriveConstructor('ClientRequest.prototype', ClientRequest, OutgoingMessage, {
  abort() {
    this.aborted = true;
    this.destroy();
  },
  destroy(error) {
    this.destroyed = true;
    if (error) runSoon(() => $anyBoolean() && this.emit('error', error));
    return this;
  },
  setNoDelay() {},
  setSocketKeepAlive() {},
});
unmodelledFunctions('ClientRequest.prototype', ClientRequest.prototype, 'onSocket clearTimeout');

// What node:http and node:https each have their own of.
function createProtocol(secure) {
  function Server(...list) {
    return initHttpServer(instanceFor(this, Server), list, secure);
  }
  deriveConstructor('http.Server.prototype', Server, sockets.Server, serverMembers);

  if (secure) {
    unmodelledFunctions('https.Server.prototype', Server.prototype, 'addContext getTicketKeys setOptions setSecureContext setTicketKeys');
    unmodelledValues('https.Server.prototype', Server.prototype, 'ALPNProtocols honorCipherOrder rejectUnauthorized requestCert sessionIdContext');
  }
  function Agent(options) {
    const agent = instanceFor(this, Agent);
    checkOptions(options, { lookup: sockets.handOver, checkServerIdentity: sockets.handOver });
    $call(EventEmitter, agent);
    if (secure) $setSlot(agent, 'hasLooseClass', true);
    emitWhenHeard(agent, { free: null, keylog: null });
    if ($getPrototype(agent) === Agent.prototype) $setSlot(agent, 'plainAgent', true);
    return assignMembers('http.Agent', agent, {
      options: { ...options }, defaultPort: secure ? 443 : 80, protocol: secure ? 'https:' : 'http:',
      keepAliveMsecs: $anyNumber(), scheduling: $anyString(), totalSocketCount: anyCount(),
      keepAlive: $anyBoolean(), maxSockets: $anyNumber(), maxFreeSockets: $anyNumber(), maxTotalSockets: $anyNumber(),
      sockets: hostStandIn('agent.sockets', false), freeSockets: hostStandIn('agent.freeSockets', false), requests: hostStandIn('agent.requests', false),
    });
  }
  deriveConstructor('http.Agent.prototype', Agent, EventEmitter, { destroy() {}, getName: () => $anyString() });
  unmodelledFunctions('http.Agent.prototype', Agent.prototype, 'addRequest createConnection createSocket keepSocketAlive removeSocket reuseSocket');

  function request(...list) {
    const created = $create(ClientRequest.prototype);
    if (secure) $setSlot(created, 'isSecure', true);
    $apply(ClientRequest, created, list);
    return created;
  }

  return assignMembers('http', {}, {
    Agent,
    globalAgent: new Agent(),
    Server,
    createServer: (...list) => $construct(Server, Server, list),
    get: (...list) => $apply(request, undefined, list).end(),
    request,
  });
}

exports.ClientRequest = ClientRequest;
exports.createProtocol = createProtocol;
