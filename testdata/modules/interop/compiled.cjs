Object.defineProperty(exports, '__esModule', { value: true });
exports.default = 'inner';
exports.count = 0;
exports.bump = () => exports.count++;
exports['hid' + 'den'] = 1;
