exports.value = typeof console === 'object' && 'a';
