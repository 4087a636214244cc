// node:os

// uses core/base.js: Configurable, Enumerable, MaxArrayLength
// uses node/checks.js: needInt32, needInteger
// uses node/support.js: anyCount, anyList, anyRecord, assignMembers, defineLazy, mayFail

const { process } = require('internal/process');

const platform = process.platform;
const arch = process.arch;
const isWindows = platform === 'win32';
const anyText = () => $anyString();

function anyProcessor() {
  return { model: $anyString(), speed: anyCount(), times: { user: anyCount(), nice: anyCount(), sys: anyCount(), idle: anyCount(), irq: anyCount() } };
}

function anyInterface() {
  const text = $anyString();
  const address = { address: text, netmask: text, family: $oneOf('IPv4', 'IPv6'), mac: text, internal: $anyBoolean(), cidr: $oneOf(null, text) };
  if ($anyBoolean()) address.scopeid = anyCount();
  return address;
}

assignMembers('os', exports, {
  arch: () => arch,
  availableParallelism: () => $anyInteger(1, MaxArrayLength),
  cpus: () => anyList(anyProcessor()),
  endianness: () => 'LE',
  freemem: () => anyCount(),
  getPriority(pid) {
    if (pid !== undefined && needInt32(pid) !== 0) mayFail('the process may not exist');
    return $anyInteger(-20, 19);
  },
  homedir: anyText,
  hostname: anyText,
  loadavg: () => [$anyNumber(), $anyNumber(), $anyNumber()],
  networkInterfaces: () => anyRecord(ObjectPrototype, $anyArray(anyInterface(), 1, MaxArrayLength)),
  platform: () => platform,
  release: anyText,
  setPriority(pid, priority) {
    needInt32(pid);
    needInteger(priority === undefined ? pid : priority, -20, 19);
    mayFail('the priority may not be changed');
  },
  tmpdir: anyText,
  totalmem: () => anyCount(),
  type: anyText,
  userInfo(options) {
    mayFail('the user may have no entry');
    const text = require('internal/buffer').anyData(options, 'utf8');
    return { uid: $anyNumber(), gid: $anyNumber(), username: text, homedir: text, shell: $oneOf(null, text) };
  },
  uptime: () => $anyNumber(),
  version: anyText,
  machine: anyText,
  EOL: isWindows ? '\r\n' : '\n',
  devNull: isWindows ? '\\\\.\\nul' : '/dev/null',
});
defineLazy(exports, 'constants', 'internal/os_constants', Enumerable | Configurable);
