// http.Agent and https.Agent. Where the program has a part in making a connection,
// by an option or a method of its own, that is called as Node calls it.

// uses node/checks.js: checkOptions, needNumber
// uses node/foreign.js: hostStandIn
// uses node/loop.js: runLater
// uses node/names.js: completeNames
// uses node/support.js: anyCount, assignMembers, deriveConstructor, hostState, instanceFor, optionOf

const EventEmitter = require('events');
const sockets = require('internal/sockets');
const { emitWhenHeard } = require('internal/stream_base');

function socketClass(secure) {
  return secure ? require('internal/tls').TLSSocket : sockets.Socket;
}

// Gives the socket that `create` returns or calls back with, once.
function connectOnce(create, done) {
  let isDone = false;
  const once = (error, socket) => {
    if (isDone) return;
    isDone = true;
    done(error, socket);
  };
  const socket = create(once);
  if (socket) once(null, socket);
}

const members = assignMembers('http.Agent.prototype', {}, {
  addRequest(request, given) {
    const options = { ...given, ...this.options };
    this.getName(options);
    // A connection that is open already may be used again.
    if ($anyBoolean()) this.reuseSocket(hostState(request, 'connection').socket, request);
    else this.createSocket(request, options, (error, socket) => request.onSocket(socket, error));
    runLater(() => {
      const socket = hostState(request, 'connection').socket;
      if ($anyBoolean()) this.keepSocketAlive(socket);
      if ($anyBoolean()) this.removeSocket(socket, options);
    });
  },
  createSocket(request, options, callback) {
    connectOnce((once) => this.createConnection({ ...options, ...this.options }, once), callback);
  },
  createConnection(...list) {
    return $apply(require($hasSlot(this, 'isSecure') ? 'tls' : 'net').connect, undefined, list);
  },
  keepSocketAlive: () => $anyBoolean(),
  reuseSocket() {},
  removeSocket() {},
  getName: () => $anyString(),
  destroy() {},
});

function isPlain(agent) {
  return agent.addRequest === members.addRequest && agent.createSocket === members.createSocket && agent.createConnection === members.createConnection
    && agent.getName === members.getName && agent.keepSocketAlive === members.keepSocketAlive
    && agent.reuseSocket === members.reuseSocket && agent.removeSocket === members.removeSocket;
}

function requestSocket(request, agent, given) {
  if (agent !== undefined && isPlain(agent)) return sockets.callLookup({ lookup: agent.options?.lookup ?? given.lookup });
  const options = { ...given, host: given.hostname || given.host || 'localhost', port: given.port || given.defaultPort || agent?.defaultPort || 80 };
  options.path = options.socketPath ?? $oneOf(null, '');
  options.servername ??= $oneOf(undefined, $anyString());
  if (agent !== undefined) return agent.addRequest(request, { ...options, path: given.path ?? $oneOf(undefined, $anyString()) });
  try {
    return connectOnce((once) => options.createConnection(options, once), (error, socket) => request.onSocket(socket, error));
  } catch (error) {
    return request.onSocket(undefined, error);
  }
}

const classes = { http: undefined };

function defineAgent(secure) {
  function Agent(options) {
    const agent = instanceFor(this, Agent);
    checkOptions(options, { checkServerIdentity: sockets.handOver, maxTotalSockets: (count) => needNumber(count) });
    $call(EventEmitter, agent);
    if (secure) $setSlot(agent, 'isSecure', true);
    emitWhenHeard(agent, { free: null, keylog: null });
    return assignMembers('http.Agent', agent, {
      options: { __proto__: null, noDelay: true, ...options, path: null }, defaultPort: secure ? 443 : 80, protocol: secure ? 'https:' : 'http:',
      keepAliveMsecs: $anyNumber(), scheduling: $anyString(), totalSocketCount: anyCount(),
      keepAlive: optionOf(options, 'keepAlive') || false, maxSockets: $anyNumber(), maxFreeSockets: $anyNumber(), maxTotalSockets: $anyNumber(),
      sockets: hostStandIn('agent.sockets', false), freeSockets: hostStandIn('agent.freeSockets', false), requests: hostStandIn('agent.requests', false),
    });
  }
  if (secure) deriveConstructor('https.Agent.prototype', Agent, classes.http, {});
  else classes.http = deriveConstructor('http.Agent.prototype', Agent, EventEmitter, members);
  completeNames(secure ? "(new (require('https').Agent)())" : "(new (require('http').Agent)())", Agent.prototype);
  return Agent;
}

assignMembers('http', exports, { defineAgent, requestSocket, socketClass });
