// node:perf_hooks

exports.performance = require('internal/performance').performance;
