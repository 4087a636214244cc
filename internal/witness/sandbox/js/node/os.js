'use strict';
const { varies } = require('internal/run');
const { home } = require('internal/files');

const oneOf = (...choices) => () => choices[varies() % choices.length];

Object.assign(exports, {
  EOL: '\n',
  homedir: home,
  platform: () => 'linux',
  type: () => 'Linux',
  arch: () => 'x64',
  endianness: () => 'LE',
  tmpdir: () => '/tmp',
  release: oneOf('6.1.0', '5.15.0-1-generic'),
  hostname: oneOf('host', 'Other-1.local'),
  availableParallelism: oneOf(2, 1, 16),
  totalmem: oneOf(2 ** 33, 2 ** 30),
  freemem: oneOf(2 ** 32, 2 ** 27),
  uptime: oneOf(1000, 3.5),
  cpus: () => Array.from({ length: exports.availableParallelism() }, () => ({ model: 'cpu', speed: 2000, times: { user: 1, nice: 0, sys: 1, idle: 1, irq: 0 } })),
  networkInterfaces: () => ({ lo: [{ address: '127.0.0.1', netmask: '255.0.0.0', family: 'IPv4', mac: '00:00:00:00:00:00', internal: true, cidr: '127.0.0.1/8' }] }),
});
