// The servers and clients of node:http and node:https.

// uses core/base.js: TypeErrorPrototype
// uses core/conversions.js: isArray
// uses core/define.js: appendAll, argumentAt, elementAt
// uses core/unknown.js: isSurely
// uses node/checks.js: Expect, checkOptions, isAbsent, needNumber, needOptions, needSignal, needString, orNull
// uses node/leaves-text.js: hostMatches, hostUpperCase
// uses node/loop.js: runEitherLater, runRepeatedly, runSoon
// uses node/names.js: completeClass, completeNames
// uses node/support.js: anyCount, assignMembers, callbackAmong, connectionError, copyEnumerable, deriveConstructor
// uses node/support.js: hostState, instanceFor, invalidType, invalidValue, nodeError, optionOf, orAborted, systemError

const sockets = require('internal/sockets');
const { emitWhenHeard } = require('internal/stream_base');
const { anyBuffer } = require('internal/buffer');
const { IncomingMessage, OutgoingMessage, ServerResponse, receive, forEachHeader, validateHeader, validateHeaderName } = require('internal/http_messages');
const { URL } = require('internal/url');
const { defineAgent, requestSocket, socketClass } = require('internal/http_agent');

const { SecureOptions } = sockets;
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
  const fresh = sockets.managedSocket(socketClass(secure));
  pool.socket = $oneOf(pool.socket ?? fresh, fresh);
  return pool.socket;
}

// After an upgrade, nothing but the program listens for the errors of a socket.
function release(socket) {
  const error = systemError('the connection may fail');
  runEitherLater(() => undefined, () => socket.emit('error', error));
  return socket;
}

// The exports of node:http and node:https, whose globalAgent the program may replace.
const protocols = { http: undefined, https: undefined };
const clientPools = { http: { socket: undefined }, https: { socket: undefined } };

function initHttpServer(server, list, secure) {
  const pool = { socket: undefined };
  const options = argumentAt(list, 0);
  if (!isAbsent(options) && typeof options !== 'function') needOptions(options, ServerOptions);
  checkOptions(options, { shouldUpgradeCallback: sockets.handOver });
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
  const accept = () => $apply(server.emit, server, appendAll(['request'], exchange()));
  sockets.initServer(server, accept);
  // The program may emit connections of its own, to a server that does not listen.
  const adopt = (socket) => {
    if ($hasSlot(socket, 'isManaged')) return;
    sockets.useAsConnection(socket);
    pool.socket = $oneOf(pool.socket ?? socket, socket);
    runRepeatedly(accept);
  };
  server.on('connection', adopt);
  if (secure) require('internal/tls').secureServer(server, options).on('secureConnection', adopt);
  emitWhenHeard(server, {
    connection, secureConnection: connection, timeout: connection, checkContinue: exchange, checkExpectation: exchange,
    upgrade: takeover, connect: takeover, dropRequest: takeover,
    clientError: () => [systemError('the client may fail'), takeSocket(pool, secure)],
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

function copyFromUrl(options, url) {
  options.protocol = url.protocol;
  options.auth = url.username || url.password;
  options.hostname = $isKnown(url.hostname) && url.hostname[0] !== '[' ? url.hostname : $anyString();
  if (url.port !== '') options.port = $anyInteger(0, 65535);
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
  const name = $hasSlot(this, 'isSecure') ? 'https' : 'http';
  const usual = protocols[name].globalAgent;
  const agent = options.agent === false ? new usual.constructor() : (options.agent ?? (typeof options.createConnection === 'function' ? undefined : usual));
  if ((options.protocol || usual.protocol) !== (agent?.protocol || usual.protocol)) {
    throw nodeError(TypeErrorPrototype, 'ERR_INVALID_PROTOCOL', 'the protocol is not that of the agent');
  }
  if ($anyBoolean() && !isSurely(options.path === undefined || hostMatches(`${options.path}`, '^[!-~]*$'))) throw invalidValue('the path may have characters that are not allowed');
  $call(OutgoingMessage, this);
  const socket = takeSocket(clientPools[name], name === 'https');
  assignMembers('ClientRequest', this, {
    method: hostUpperCase(`${options.method ?? 'GET'}`), path: $anyString(), host: $anyString(), protocol: $anyString(),
    socket: $oneOf(null, socket), reusedSocket: $anyBoolean(), aborted: false, res: null, agent,
  });
  setFirstHeaders(this, options);
  const callback = callbackAmong(list);
  if (callback !== undefined) this.once('response', callback);
  const link = { socket };
  $setSlot(this, 'connection', link);
  awaitResponse(this, link, options);
  requestSocket(this, agent, options);
}

// link.socket is any that the request may get.
function awaitResponse(request, link, options) {
  const error = orAborted(connectionError('the request may fail'), options);
  const createResponse = () => assignMembers('IncomingMessage', receive(new IncomingMessage(link.socket)), { statusCode: $anyInteger(100, 999), statusMessage: $anyString(), req: request });
  const takeover = () => [createResponse(), release(link.socket), anyBuffer()];
  emitWhenHeard(request, { socket: () => [link.socket], continue: () => [], abort: () => [], information: () => [createResponse()], upgrade: takeover, connect: takeover });
  const fail = () => request.emit('error', error);
  runEitherLater(() => {
    request.socket = link.socket;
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
  onSocket(socket, error) {
    if (error) return void runSoon(() => this.emit('error', error));
    const link = hostState(this, 'connection');
    link.socket = $oneOf(link.socket, socket);
    this.socket = $oneOf(this.socket, socket);
    socket.on('error', (failure) => this.emit('error', failure));
    return sockets.useAsConnection(socket);
  },
  setNoDelay() {},
  setSocketKeepAlive() {},
});

// What node:http and node:https each have their own of.
function createProtocol(secure) {
  function Server(...list) {
    return initHttpServer(instanceFor(this, Server), list, secure);
  }
  deriveConstructor('http.Server.prototype', Server, secure ? require('internal/tls').Server : sockets.Server, serverMembers);
  if (!secure) completeNames("(require('http').createServer())", Server.prototype);
  const Agent = defineAgent(secure);

  function request(...list) {
    const created = $create(ClientRequest.prototype);
    if (secure) $setSlot(created, 'isSecure', true);
    $apply(ClientRequest, created, list);
    return created;
  }

  const name = secure ? 'https' : 'http';
  protocols[name] = assignMembers('http', {}, {
    Agent,
    globalAgent: new Agent({ keepAlive: true, scheduling: 'lifo', timeout: 5000 }),
    Server,
    createServer: (...list) => $construct(Server, Server, list),
    get: (...list) => $apply(request, undefined, list).end(),
    request,
  });
  return protocols[name];
}

completeClass('http.ClientRequest', ClientRequest);
exports.ClientRequest = ClientRequest;
exports.createProtocol = createProtocol;
