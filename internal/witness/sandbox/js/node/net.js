// Servers listen, but only one of node:http is ever connected to.
'use strict';
const { run, abandon, varies } = require('internal/run');
const { nextTick } = require('internal/loop');
const { derive } = require('internal/stream_base');
const { Duplex } = require('stream');
const EventEmitter = require('events');

const family = require('internal/leaves')('hostAddressFamily');
const isIP = (text) => family(`${text}`);

function Server(options, listener) {
  if (!(this instanceof Server)) return new Server(options, listener);
  EventEmitter.call(this);
  if (typeof (listener ?? options) === 'function') this.on('connection', listener ?? options);
}

derive(Server, EventEmitter, {
  listen(...list) {
    const port = typeof list[0] === 'object' ? list[0]?.port : list[0];
    if (this.listening || (port != null && typeof port !== 'function' && !(/^\d+$/.test(port) && port < 65536))) abandon('it listens in an unusual way');
    if (typeof list.at(-1) === 'function') this.once('listening', list.at(-1));
    this._handle = { port: +port };
    run.effects++;
    nextTick(() => {
      this.emit('listening');
      this._serve?.();
    });
    return this;
  },
  close(callback) {
    if (!this.listening) abandon('it closes a server that does not listen');
    if (callback) this.once('close', callback);
    this._handle = null;
    nextTick(() => this.emit('close'));
    return this;
  },
  address() { return this.listening ? { address: '127.0.0.1', family: 'IPv4', port: this._handle.port || 40000 + varies() } : null; },
  ref() { return this; },
  unref() { return this; },
  get listening() { return Boolean(this._handle); },
});

function Socket() {
  Duplex.call(this);
  Object.assign(this, { connecting: false, server: null, timeout: 0 });
}

derive(Socket, Duplex, {
  _read() {},
  _write: () => abandon('it writes to a socket'),
  setTimeout() { return this; },
  setNoDelay() { return this; },
  setKeepAlive() { return this; },
  ref() { return this; },
  unref() { return this; },
  address: () => ({ address: '127.0.0.1', family: 'IPv4', port: 3000 }),
  remoteAddress: '127.0.0.1',
  remoteFamily: 'IPv4',
  localAddress: '127.0.0.1',
  localPort: 3000,
  get remotePort() { return 50000 + varies(); },
});

Object.assign(exports, {
  Server, Socket, isIP,
  isIPv4: (text) => isIP(text) === 4,
  isIPv6: (text) => isIP(text) === 6,
  createServer: (...list) => new Server(...list),
});
