// Sockets and servers. A server accepts any number of connections, and a socket gets any data.

// uses core/base.js: ErrorPrototype, RangeErrorPrototype, TypeErrorPrototype
// uses core/define.js: argumentAt
// uses core/unknown.js: callUnknownCode
// uses builtins/promise.js: PromiseConstructor
// uses builtins/symbol.js: SymbolAsyncDispose
// uses node/checks.js: Expect, assumeValid, checkOptions, closeWhenAborted, isAbsent, needDuration, needFunction
// uses node/checks.js: needNumber, needObject, needString, orNull
// uses node/foreign.js: unmodelledFunctions, unmodelledValues
// uses node/leaves-text.js: hostMatches
// uses node/loop.js: nextTick, runRepeatedly, runSoon
// uses node/support.js: anyCount, assignMembers, callbackAmong, deriveConstructor, hostState, instanceFor, invalidValue
// uses node/support.js: nodeError, optionOf, systemError

const EventEmitter = require('events');
const { Duplex } = require('internal/duplex');
const { makeExternal, emitWhenHeard } = require('internal/stream_base');

function anyAddress() {
  return { address: $anyString(), family: $oneOf('IPv4', 'IPv6'), port: $anyInteger(0, 65535) };
}

// The check of an option that holds functions for Node to call.
function handOver(option) {
  callUnknownCode('an option of a socket that takes a function has no model', undefined, [option]);
}

function itself() {
  return this;
}

const none = () => [];
const SocketEvents = {
  connect: none, ready: none, timeout: none, secureConnect: none, secure: none, free: none, agentRemove: none,
  lookup: () => [$oneOf(null, systemError('the name may not resolve')), $oneOf(undefined, $anyString()), $oneOf(undefined, 4, 6), $anyString()],
  connectionAttempt: null, connectionAttemptFailed: null, connectionAttemptTimeout: null, session: null, keylog: null, OCSPResponse: null,
};

function Socket(options) {
  const socket = instanceFor(this, Socket);
  $call(Duplex, socket, { allowHalfOpen: !!optionOf(options, 'allowHalfOpen'), signal: optionOf(options, 'signal') });
  checkOptions(options, { onread: handOver });
  makeExternal(socket, systemError('the connection may fail'), $hasSlot(socket, 'managed'), () => [$anyBoolean()]);
  emitWhenHeard(socket, SocketEvents);
  return socket;
}

deriveConstructor('net.Socket.prototype', Socket, Duplex, {
  connect(...list) {
    checkConnection(argumentAt(list, 0));
    const listener = callbackAmong(list);
    if (listener !== undefined) this.once('connect', listener);
    return this;
  },
  setTimeout(delay, listener) {
    needDuration(delay);
    return listener === undefined ? this : this.once('timeout', listener);
  },
  setNoDelay: itself,
  setKeepAlive: itself,
  ref: itself,
  unref: itself,
  address: () => $oneOf({}, anyAddress()),
  destroySoon() {
    this.end();
  },
  resetAndDestroy() {
    return this.destroy();
  },
  get connecting() { return $anyBoolean(); },
  get pending() { return $anyBoolean(); },
  get readyState() { return $oneOf('opening', 'open', 'readOnly', 'writeOnly', 'closed'); },
  get bufferSize() { return $oneOf(undefined, anyCount()); },
  get bytesRead() { return anyCount(); },
  get bytesWritten() { return anyCount(); },
  get remoteAddress() { return $oneOf(undefined, $anyString()); },
  get remoteFamily() { return $oneOf(undefined, 'IPv4', 'IPv6'); },
  get remotePort() { return $oneOf(undefined, anyCount()); },
  get localAddress() { return $oneOf(undefined, $anyString()); },
  get localFamily() { return $oneOf(undefined, 'IPv4', 'IPv6'); },
  get localPort() { return $oneOf(undefined, anyCount()); },
});
unmodelledValues('net.Socket.prototype', Socket.prototype, '_handle timeout server parser _httpMessage autoSelectFamilyAttemptedAddresses');

// A socket whose errors node:http takes care of.
function managedSocket(secure) {
  const socket = $create(Socket.prototype);
  $setSlot(socket, 'managed', true);
  if (secure) {
    assignMembers('tls.TLSSocket', socket, { encrypted: true, authorized: $anyBoolean() });
    unmodelledFunctions('tls.TLSSocket', socket, 'getPeerCertificate getCertificate getCipher getProtocol getSession');
  }
  return $call(Socket, socket, undefined);
}

// `accept` is what the server does in each of its tasks.
function initServer(server, accept) {
  $call(EventEmitter, server);
  $setSlot(server, 'server', { accept, listening: false, isPipe: false });
  emitWhenHeard(server, { drop: null });
  return server;
}

function Server(...list) {
  const server = instanceFor(this, Server);
  if (!isAbsent(argumentAt(list, 0)) && typeof list[0] !== 'function') needObject(list[0]);
  const allowHalfOpen = !!optionOf(argumentAt(list, 0), 'allowHalfOpen');
  const pauses = !!optionOf(argumentAt(list, 0), 'pauseOnConnect');
  initServer(server, () => server.emit('connection', pauses ? new Socket({ allowHalfOpen }).pause() : new Socket({ allowHalfOpen })));
  const listener = callbackAmong(list);
  return listener === undefined ? server : server.on('connection', listener);
}

function needPort(port) {
  const number = typeof port === 'number' || (typeof port === 'string' && hostMatches(port, '\\S')) ? +port : -1;
  if (!(number >= 0 && number <= 65535 && number % 1 === 0)) throw nodeError(RangeErrorPrototype, 'ERR_SOCKET_BAD_PORT', 'the port is out of range');
}

const isPipeName = (place) => typeof place === 'string' && !(+place >= 0);

const ConnectionOptions = {
  host: (host) => host && needString(host), path: (path) => path && needString(path), lookup: (lookup) => handOver(needFunction(lookup)),
  localAddress: Expect.unchecked, localPort: Expect.unchecked, autoSelectFamily: orNull(Expect.boolean),
};

function checkConnection(place) {
  if (isPipeName(place)) return;
  const options = typeof place === 'object' && place !== null ? place : { port: place };
  checkOptions(options, ConnectionOptions);
  if (options.path) return;
  if (options.port === undefined) throw nodeError(TypeErrorPrototype, 'ERR_MISSING_ARGS', 'there is neither a port nor a path');
  needPort(typeof options.port === 'string' ? options.port : needNumber(options.port));
}

function checkListening(place) {
  if (isAbsent(place) || typeof place === 'function' || isPipeName(place)) return;
  const options = typeof place === 'object' ? place : { port: place };
  if (typeof options.port === 'number' || typeof options.port === 'string') needPort(options.port);
  else if (options.fd !== undefined || options.handle !== undefined || options._handle !== undefined) assumeValid();
  else if (!('port' in options && isAbsent(options.port)) && !isPipeName(options.path)) throw invalidValue('there is neither a port nor a path');
}

deriveConstructor('net.Server.prototype', Server, EventEmitter, {
  listen(...list) {
    const state = hostState(this, 'server');
    const place = argumentAt(list, 0);
    const port = optionOf(place, 'port') ?? place;
    checkListening(place);
    if (state.listening) throw nodeError(ErrorPrototype, 'ERR_SERVER_ALREADY_LISTEN', 'the server is listening already');
    state.isPipe = isPipeName(port) || optionOf(place, 'path') !== undefined;
    const listener = callbackAmong(list);
    if (listener !== undefined) this.once('listening', listener);
    const error = systemError('the address may be in use');
    state.listening = $anyBoolean();
    const start = () => {
      state.listening = true;
      runRepeatedly(state.accept);
      this.emit('listening');
    };
    runSoon(start, () => {
      state.listening = false;
      this.emit('error', error);
    });
    closeWhenAborted(optionOf(place, 'signal'), this);
    return this;
  },
  // Connections that are open may still bring requests, so the task stays.
  close(callback) {
    const state = hostState(this, 'server');
    const list = state.listening ? [] : [nodeError(ErrorPrototype, 'ERR_SERVER_NOT_RUNNING', 'the server is not listening')];
    state.listening = false;
    if (typeof callback === 'function') this.once('close', () => $apply(callback, this, list));
    runSoon(() => this.emit('close'));
    return this;
  },
  address() {
    const state = hostState(this, 'server');
    if (state.isPipe) return $oneOf(null, $anyString());
    return state.listening ? anyAddress() : null;
  },
  [SymbolAsyncDispose]() {
    return new PromiseConstructor((resolve) => (this.listening ? this.close(() => resolve()) : resolve()));
  },
  getConnections(callback) {
    nextTick(() => callback(null, anyCount()));
    return this;
  },
  ref: itself,
  unref: itself,
  get listening() {
    return hostState(this, 'server').listening;
  },
});

unmodelledValues('net.Server.prototype', Server.prototype, 'allowHalfOpen pauseOnConnect noDelay keepAlive keepAliveInitialDelay highWaterMark _handle');

assignMembers('net', exports, { Socket, Server, initServer, managedSocket, needPort, handOver });
