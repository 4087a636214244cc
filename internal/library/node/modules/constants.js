// node:constants, which has those of os, fs and crypto in one object.

const { dlopen, errno, priority, signals } = require('internal/os_constants').constants;

module.exports = { ...dlopen, ...errno, ...priority, ...signals, ...require('internal/fs_operations').constants };
