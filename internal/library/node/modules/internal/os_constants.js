// os.constants. Those that all systems share are known; the others only on the analyzer's own Linux.

// uses node/names.js: completeNames
// uses node/support.js: anyCount

const isLinux = $host('processKnown') && $host('platform') === 'linux';
const signals = { __proto__: null, SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGILL: 4, SIGFPE: 8, SIGKILL: 9, SIGSEGV: 11, SIGTERM: 15 };
if (!isLinux) signals.SIGBREAK = signals.SIGINFO = $oneOf(undefined, anyCount());

exports.constants = {
  __proto__: null,
  UV_UDP_REUSEADDR: 4,
  dlopen: completeNames('os.constants.dlopen', $create(null), isLinux),
  errno: completeNames('os.constants.errno', { __proto__: null, EPERM: 1, ENOENT: 2, EACCES: 13, EEXIST: 17, EINVAL: 22, EPIPE: 32 }, isLinux),
  signals: completeNames('os.constants.signals', signals, isLinux),
  priority: completeNames('os.constants.priority', $create(null), true),
};
