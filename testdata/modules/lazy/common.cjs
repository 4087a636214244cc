const { same } = require('./helper.cjs');

exports.size = same(1);
