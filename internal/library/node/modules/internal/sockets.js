// Sockets and servers. A server accepts any number of connections, and a socket gets any data.

// uses core/base.js: ErrorPrototype, RangeErrorPrototype, TypeErrorPrototype
// uses core/define.js: argumentAt
// uses core/unknown.js: callUnknownCode
// uses builtins/promise.js: PromiseConstructor
// uses builtins/symbol.js: SymbolAsyncDispose
// uses node/checks.js: Expect, assumeValid, checkOptions, closeWhenAborted, isAbsent, needDuration, needFunction
// uses node/checks.js: needNumber, needObject, needString, orNull
// uses node/foreign.js: unmodelledValues
// uses node/leaves-text.js: hostMatches
// uses node/loop.js: nextTick, runRepeatedly, runSoon
// uses node/names.js: completeClass
// uses node/support.js: anyCount, assignMembers, callbackAmong, connectionError, deriveConstructor, hostState
// uses node/support.js: instanceFor, invalidValue, nodeError, optionOf, systemError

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

const SecureOptions = {
  key: Expect.unchecked, cert: Expect.unchecked, ca: Expect.unchecked, pfx: Expect.unchecked, ciphers: Expect.unchecked, minVersion: Expect.unchecked, maxVersion: Expect.unchecked,
  SNICallback: handOver, ALPNCallback: handOver, pskCallback: handOver, checkServerIdentity: handOver,
};

function itself() {
  return this;
}

const none = () => [];
const SocketEvents = {
  connect: none, ready: none, timeout: none, secureConnect: none, secure: none, free: none, agentRemove: none,
  lookup: () => [$oneOf(null, systemError('the name may not resolve')), $oneOf(undefined, $anyString()), $oneOf(undefined, 4, 6), $anyString()],
  connectionAttempt: null, connectionAttemptFailed: null, connectionAttemptTimeout: null, session: null, keylog: null, OCSPResponse: null,
};

// The error of a `quiet` socket is emitted only if there is a listener.
function openSocket(socket, options, error, quiet) {
  $call(Duplex, socket, options);
  makeExternal(socket, error, quiet, () => [$anyBoolean()]);
  emitWhenHeard(socket, SocketEvents);
  return socket;
}

function Socket(options) {
  checkOptions(options, { onread: handOver });
  const error = connectionError('the connection may fail');
  return openSocket(instanceFor(this, Socket), { allowHalfOpen: !!optionOf(options, 'allowHalfOpen'), signal: optionOf(options, 'signal') }, error, false);
}

// The program's own way to resolve a name. What it answers is as unknown as any address.
function callLookup(options) {
  const lookup = options.lookup;
  if (isAbsent(lookup)) return;
  const call = () => lookup($anyString(), { family: $oneOf(undefined, 0, 4, 6), hints: anyCount(), all: $oneOf(undefined, true) }, () => undefined);
  needFunction(lookup);
  if ($anyBoolean()) call();
  else runSoon(call);
}

// Uses a stream of the program's as a connection: reads all of it, and writes anything to it.
function useAsConnection(stream) {
  if ($isUnknown(stream) || stream._writableState?.external) return;
  stream.on('data', () => undefined).on('error', () => undefined);
  runRepeatedly(() => {
    const step = $anyInteger(0, 3);
    if (step === 0) stream.write(require('internal/buffer').anyBuffer(), () => undefined);
    else if (step === 1) stream.end();
    else if (step === 2) stream.destroy();
    else stream.setTimeout?.(anyCount());
  });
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
    this.timeout = delay;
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
function managedSocket(Kind) {
  const socket = $create(Kind.prototype);
  $setSlot(socket, 'isManaged', true);
  return openSocket(socket, { allowHalfOpen: false }, systemError('the connection may fail'), true);
}

function acceptedSocket(Kind, options) {
  const socket = openSocket($create(Kind.prototype), { allowHalfOpen: !!optionOf(options, 'allowHalfOpen') }, systemError('the connection may fail'), false);
  return optionOf(options, 'pauseOnConnect') ? socket.pause() : socket;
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
  const options = { allowHalfOpen: optionOf(argumentAt(list, 0), 'allowHalfOpen'), pauseOnConnect: optionOf(argumentAt(list, 0), 'pauseOnConnect') };
  initServer(server, () => server.emit('connection', acceptedSocket(Socket, options)));
  const listener = callbackAmong(list);
  return listener === undefined ? server : server.on('connection', listener);
}

function needPort(port) {
  const number = typeof port === 'number' || (typeof port === 'string' && hostMatches(port, '\\S')) ? +port : -1;
  if (!(number >= 0 && number <= 65535 && number % 1 === 0)) throw nodeError(RangeErrorPrototype, 'ERR_SOCKET_BAD_PORT', 'the port is out of range');
}

const isPipeName = (place) => typeof place === 'string' && !(+place >= 0);

const ConnectionOptions = {
  host: (host) => host && needString(host), path: (path) => path && needString(path),
  localAddress: Expect.unchecked, localPort: Expect.unchecked, autoSelectFamily: orNull(Expect.boolean),
};

function checkConnection(place) {
  if (isPipeName(place)) return;
  const options = typeof place === 'object' && place !== null ? place : { port: place };
  checkOptions(options, ConnectionOptions);
  if (options.path) return;
  if (options.port === undefined) throw nodeError(TypeErrorPrototype, 'ERR_MISSING_ARGS', 'there is neither a port nor a path');
  needPort(typeof options.port === 'string' ? options.port : needNumber(options.port));
  callLookup(options);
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

completeClass('net.Socket', Socket);
completeClass('net.Server', Server);
assignMembers('net', exports, { Socket, Server, SecureOptions, openSocket, initServer, managedSocket, acceptedSocket, needPort, handOver, callLookup, useAsConnection });
