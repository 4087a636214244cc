'use strict';
const { abandon } = require('internal/run');
const { later } = require('internal/loop');

exports.lookup = (name, options, callback) => {
  if (name !== 'localhost' || typeof callback !== 'function') abandon('it looks up a host');
  later(() => (options.all ? callback(null, [{ address: '127.0.0.1', family: 4 }]) : callback(null, '127.0.0.1', 4)));
};
