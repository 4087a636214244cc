exports.plain = require('./plain.mjs');
exports.load = () => import('./plain.mjs');
try {
  require('./waits.mjs');
} catch (error) {
  exports.code = error.code;
}
