'use strict';
const { lacks } = require('internal/missing');
const timers = require('timers');

exports.setTimeout = (delay, value, options) => (options ? lacks('an option of a timer') : new Promise((resolve) => { timers.setTimeout(resolve, delay, value); }));
exports.setImmediate = (value) => new Promise((resolve) => { timers.setImmediate(resolve, value); });
