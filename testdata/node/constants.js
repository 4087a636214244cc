const { constants } = require('os');
const zlib = require('zlib');
sealjs.assert(constants.signals.SIGKILL === 9 && constants.priority.PRIORITY_LOW === 19 && constants.errno.ENOENT === 2);
sealjs.assert(constants.signals.SIGUSR1 === 10); // expect: may-fail
sealjs.assert(zlib.constants.Z_BEST_COMPRESSION === 9 && zlib.codes[-3] === 'Z_DATA_ERROR' && require('constants').O_RDWR === 2);
zlib.gzipSync('a', { level: zlib.constants.Z_BEST_SPEED, flush: zlib.constants.Z_SYNC_FLUSH });
