// node:tls

// uses core/base.js: ErrorPrototype
// uses core/define.js: elementAt
// uses node/checks.js: checkOptions
// uses node/foreign.js: hostStandIn
// uses node/support.js: anyList, assignMembers, callbackAmong, copyEnumerable, defineOnFirstUse, instanceFor, nodeError

const sockets = require('internal/sockets');
const { TLSSocket, Server } = require('internal/tls');

function SecureContext() {
  return assignMembers('tls.SecureContext', instanceFor(this, SecureContext), { context: hostStandIn('SecureContext.context', false) });
}

// It takes a port and a host or a path, then options, and options alone.
function connect(...list) {
  const options = {};
  for (let i = 0; i < list.length; i++) {
    const argument = elementAt(list, i);
    if (typeof argument === 'object') copyEnumerable(options, argument);
    else if (i === 0) options[typeof argument === 'string' && !(+argument >= 0) ? 'path' : 'port'] = argument;
    else if (typeof argument === 'string') options.host = argument;
  }
  const socket = new TLSSocket(options.socket, options);
  const listener = callbackAmong(list);
  if (listener !== undefined) socket.once('secureConnect', listener);
  return options.socket ? socket : socket.connect(options);
}

assignMembers('tls', exports, {
  TLSSocket,
  Server,
  SecureContext,
  connect,
  createServer: (...list) => $construct(Server, Server, list),
  createSecureContext(options) {
    checkOptions(options, sockets.SecureOptions);
    return new SecureContext();
  },
  checkServerIdentity: () => $oneOf(undefined, nodeError(ErrorPrototype, 'ERR_TLS_CERT_ALTNAME_INVALID', 'the certificate may be for another name')),
  getCiphers: () => anyList($anyString()),
  getCACertificates: () => anyList($anyString()),
  DEFAULT_CIPHERS: $anyString(),
  DEFAULT_ECDH_CURVE: 'auto',
  DEFAULT_MIN_VERSION: 'TLSv1.2',
  DEFAULT_MAX_VERSION: 'TLSv1.3',
});
defineOnFirstUse(exports, 'rootCertificates', () => anyList($anyString()));
