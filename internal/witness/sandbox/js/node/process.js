'use strict';
const { settings } = require('internal/engine');
const { run, eachRun, varies } = require('internal/run');
const { need, invalidType } = require('internal/errors');
const { loop, nextTick, exit } = require('internal/loop');
const { elapsed } = require('internal/language');
const { hint } = require('internal/probes');
const { entryPath } = require('internal/loader');
const { cwd, home } = require('internal/files');
const EventEmitter = require('events');

// A shell has these, or may have them. A witness must hold either way.
const Usual = { __proto__: null, USER: 'user', LOGNAME: 'user', SHELL: '/bin/sh', LANG: 'C.UTF-8', TERM: 'xterm', TMPDIR: '/tmp', HOSTNAME: 'host', SHLVL: '1', CI: 'true', EDITOR: 'vi' };
let variables, argv, streams, exitCode;

function variable(name) {
  if (typeof name !== 'string' || name in variables) return variables[name];
  if (settings.currentProcess) return undefined;
  if (name === 'HOME') return home();
  if (name === 'PWD') return cwd();
  if (name === 'PATH') return '/usr/local/bin:/usr/bin:/bin';
  if (name in Usual) return varies() % 2 === 1 ? Usual[name] : undefined;
  hint('env', name);
  return undefined;
}

const env = new Proxy({}, {
  get(_, name) {
    // Most packages read a variable or two as they load, which should not make them load again.
    if (run.loading === 'own') run.effects++;
    return variable(name);
  },
  has: (_, name) => variable(name) !== undefined,
  set: (_, name, value) => Reflect.set(variables, name, `${value}`),
  deleteProperty: (_, name) => Reflect.deleteProperty(variables, name),
  ownKeys: () => Object.keys(variables),
  getOwnPropertyDescriptor: (_, name) => (name in Object.prototype || variable(name) === undefined ? undefined : { value: variable(name), writable: true, enumerable: true, configurable: true }),
});

// Many packages look for a flag such as --color as they load. They stay loaded until a run has arguments.
function useArguments() {
  if (run.loading === 'dependency' && !run.hadArguments) {
    run.outcome.glances = true;
  } else {
    run.effects++;
    run.outcome.argv = true;
  }
}

function outputStream(fd) {
  const { Writable } = require('stream');
  return Object.assign(new Writable({ write: (chunk, encoding, done) => done() }), { fd, _isStdio: true });
}

function inputStream() {
  const { Readable } = require('stream');
  const { later } = require('internal/loop');
  let started = false;
  return Object.assign(new Readable({
    read() {
      if (started) return;
      started = true;
      later(() => {
        const text = require('internal/files').takeStdin();
        if (text.length > 0) this.push(text);
        later(() => this.push(null));
      });
    },
  }), { fd: 0, ref() {}, unref() {} });
}

function hrtime(since = [0, 0]) {
  const time = Math.round((elapsed() + 1000) * 1e6) - since[0] * 1e9 - since[1];
  return [Math.floor(time / 1e9), time % 1e9];
}
hrtime.bigint = () => BigInt(Math.round((elapsed() + 1000) * 1e6));

const prototype = Object.create(EventEmitter.prototype, { [Symbol.toStringTag]: { value: 'process', writable: true } });
const process = {
  __proto__: prototype,
  title: 'node',
  version: `v${settings.release}`,
  versions: { node: settings.release, v8: settings.node >= 24 ? '13.6.233' : settings.node >= 22 ? '12.4.254' : '11.3.244' },
  release: { name: 'node' },
  arch: 'x64',
  platform: 'linux',
  execPath: '/usr/bin/node',
  argv0: 'node',
  execArgv: [],
  domain: null,
  get pid() { return 4000 + 1111 * varies(); },
  get ppid() { return 1 + varies(); },
  get argv() {
    if (!settings.currentProcess) useArguments();
    return (argv ??= [this.execPath, entryPath, ...(run.input.argv ?? [])]);
  },
  set argv(list) { argv = list; },
  get exitCode() { return exitCode; },
  set exitCode(code) {
    if (code != null && (typeof code !== 'number' && (typeof code !== 'string' || code === '' || Number.isNaN(+code)))) throw invalidType('code');
    exitCode = code;
  },
  get stdin() { return (streams[0] ??= inputStream()); },
  get stdout() { return (streams[1] ??= outputStream(1)); },
  get stderr() { return (streams[2] ??= outputStream(2)); },
  nextTick,
  hrtime,
  cwd,
  exit(code) {
    if (code !== undefined) process.exitCode = code;
    exit();
  },
  emitWarning(warning) {
    if (!(warning instanceof Error)) need('string', warning, 'warning');
  },
  uptime: () => elapsed() / 1000,
  umask: () => 0o22,
  getuid: () => 1000 * (varies() % 2),
  getgid: () => 1000 * (varies() % 2),
  memoryUsage: () => Object.fromEntries(['rss', 'heapTotal', 'heapUsed', 'external', 'arrayBuffers'].map((key) => [key, 1e7 * (1 + varies())])),
};

eachRun(() => {
  variables = Object.fromEntries([...(run.input.env ?? []).map(({ name, value }) => [name, value]), ...Object.entries(settings.variables)]);
  argv = exitCode = process._events = undefined;
  streams = [];
  EventEmitter.call(process);
  process.env = env;
  process._exiting = false;
});
loop.process = module.exports = process;
