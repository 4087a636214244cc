exports.value = typeof URL === 'function' && 'b';
