// The first server that listens is sent the requests of the input, each on a connection of its own.
'use strict';
const { run, spend, nextStep, halt, varies } = require('internal/run');
const { loop, guard, drain, later, runUntil } = require('internal/loop');
const { watchNames } = require('internal/probes');
const { derive } = require('internal/stream_base');
const messages = require('internal/http_messages');
const { Buffer } = require('buffer');
const net = require('net');

// How long a client waits for an answer, in milliseconds.
const Patience = 1000;
const METHODS = ('ACL BIND CHECKOUT CONNECT COPY DELETE GET HEAD LINK LOCK M-SEARCH MERGE MKACTIVITY MKCALENDAR MKCOL MOVE NOTIFY OPTIONS ' +
  'PATCH POST PROPFIND PROPPATCH PURGE PUT QUERY REBIND REPORT SEARCH SOURCE SUBSCRIBE TRACE UNBIND UNLINK UNLOCK UNSUBSCRIBE').split(' ');

function Server(options, listener) {
  if (!(this instanceof Server)) return new Server(options, listener);
  net.Server.call(this);
  this._classes = { IncomingMessage: options?.IncomingMessage ?? messages.IncomingMessage, ServerResponse: options?.ServerResponse ?? messages.ServerResponse };
  Object.assign(this, { timeout: 0, keepAliveTimeout: 5000, headersTimeout: 60000, requestTimeout: 300000, maxHeadersCount: null, maxRequestsPerSocket: 0 });
  if (typeof (listener ?? options) === 'function') this.on('request', listener ?? options);
}

derive(Server, net.Server, {
  _serve() { loop.supervisor ??= () => serve(this); },
  setTimeout(timeout) { return Object.assign(this, { timeout }); },
  closeAllConnections() {},
  closeIdleConnections() {},
});

function receive(server, { method, url, headers: given, body = '' }) {
  const socket = Object.assign(new net.Socket(), { server });
  const request = Object.assign(new server._classes.IncomingMessage(socket), { method, url });
  const bytes = Buffer.from(body);
  const pairs = [...(given ?? []).map(({ name, value }) => [name, value]), ['host', `127.0.0.1:${3000 + varies()}`], ['connection', 'close']];
  if (/^P/.test(method)) pairs.push(['content-length', `${bytes.length}`]);
  request.rawHeaders = pairs.flat();
  request.headers = run.probing ? watchNames(Object.fromEntries(pairs), 'header') : Object.fromEntries(pairs);
  const response = Object.assign(new server._classes.ServerResponse(request), { socket });
  response.once('finish', () => request.readableDidRead || request.resume());
  server.emit('connection', socket);
  server.emit('request', request, response);
  return { socket, request, response, bytes };
}

function exchange(server, given) {
  let made;
  spend(1500);
  guard(() => { made = receive(server, given); });
  drain();
  if (made === undefined) return;
  const { socket, request, response, bytes } = made;
  let isDelivered = false;
  later(() => {
    isDelivered = request.complete = true;
    if (bytes.length > 0) request.push(bytes);
    request.push(null);
  });
  // A client that has its answer may be the last thing that keeps the program running.
  runUntil(loop.now + Patience, () => isDelivered && (response.destroyed || socket.destroyed));
}

function serve(server) {
  run.outcome.listens = true;
  for (const request of run.input.requests ?? []) {
    if (!server.listening) break;
    nextStep();
    exchange(server, request);
  }
  halt();
}

Object.assign(exports, messages, { METHODS, Server, maxHeaderSize: 16384, createServer: (...list) => new Server(...list) });
exports.Agent = class Agent extends require('events') {
  destroy() {}
};
