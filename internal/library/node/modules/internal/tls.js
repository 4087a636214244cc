// The sockets and servers of node:tls and node:https. Keys and certificates are not examined, and a connection is as unknown as any other.

// uses core/define.js: argumentAt
// uses node/checks.js: checkOptions, needObject, needRecord, needString
// uses node/foreign.js: unmodelledValues
// uses node/names.js: completeClass, completeNames
// uses node/support.js: anyList, anyRecord, assignMembers, callbackAmong, deriveConstructor, instanceFor, systemError

const sockets = require('internal/sockets');
const { emitWhenHeard } = require('internal/stream_base');
const { anyBuffer } = require('internal/buffer');

function anyCertificate() {
  const text = $oneOf(undefined, $anyString());
  const name = $oneOf(undefined, anyRecord(null, $oneOf($anyString(), anyList($anyString()))));
  const certificate = {
    subject: name, issuer: name, subjectaltname: text, valid_from: text, valid_to: text, serialNumber: text,
    fingerprint: text, fingerprint256: text, fingerprint512: text, raw: $oneOf(undefined, anyBuffer()), pubkey: $oneOf(undefined, anyBuffer()),
  };
  unmodelledValues('a certificate', certificate, 'issuerCertificate infoAccess ca bits exponent modulus ext_key_usage asn1Curve nistCurve');
  return certificate;
}

function TLSSocket(carrier, options) {
  const socket = $call(sockets.Socket, instanceFor(this, TLSSocket), options);
  checkOptions(options, sockets.SecureOptions);
  if ($isObject(carrier)) sockets.useAsConnection(carrier);
  return socket;
}

deriveConstructor('tls.TLSSocket.prototype', TLSSocket, sockets.Socket, {
  encrypted: true,
  authorized: $anyBoolean(),
  authorizationError: $oneOf(undefined, null, $anyString()),
  alpnProtocol: $oneOf(null, false, $anyString()),
  servername: $oneOf(undefined, null, false, $anyString()),
  getPeerCertificate: () => $oneOf(null, anyCertificate()),
  getCertificate: () => $oneOf(null, anyCertificate()),
  getCipher: () => $oneOf(undefined, null, { name: $anyString(), standardName: $anyString(), version: $anyString() }),
  getProtocol: () => $oneOf(null, $anyString()),
  getSession: () => $oneOf(undefined, null, anyBuffer()),
  isSessionReused: () => $oneOf(null, $anyBoolean()),
  disableRenegotiation() {},
});

// The events and fields that an HTTPS server has too.
function secureServer(server, options) {
  checkOptions(options, sockets.SecureOptions);
  emitWhenHeard(server, {
    tlsClientError: () => [systemError('the handshake may fail'), sockets.managedSocket(TLSSocket)],
    keylog: null, newSession: null, resumeSession: null, OCSPRequest: null,
  });
  return server;
}

function Server(...list) {
  const server = instanceFor(this, Server);
  const options = typeof argumentAt(list, 0) === 'function' ? {} : { ...needObject(argumentAt(list, 0) ?? {}) };
  sockets.initServer(server, () => server.emit('secureConnection', sockets.acceptedSocket(TLSSocket, options)));
  emitWhenHeard(secureServer(server, options), { connection: () => [sockets.managedSocket(sockets.Socket)] });
  const listener = callbackAmong(list);
  return listener === undefined ? server : server.on('secureConnection', listener);
}

deriveConstructor('tls.Server.prototype', Server, sockets.Server, {
  addContext(name, context) {
    needString(name);
    checkOptions(context, sockets.SecureOptions);
  },
  setSecureContext: (options) => checkOptions(needRecord(options), sockets.SecureOptions),
  getTicketKeys: () => anyBuffer(48),
});
completeNames("(require('https').createServer())", Server.prototype);

assignMembers('tls', exports, { TLSSocket: completeClass('tls.TLSSocket', TLSSocket), Server: completeClass('tls.Server', Server), secureServer });
