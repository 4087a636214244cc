Object.defineProperty(exports, '__esModule', { value: true });
exports.default = 'inner';
exports['com' + 'puted'] = 1;
