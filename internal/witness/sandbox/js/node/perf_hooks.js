'use strict';
const { elapsed, Times } = require('internal/language');
const { fill } = require('internal/missing');

exports.performance = { now: () => 30 + elapsed(), timeOrigin: Times[0] };
fill('globalThis.performance', exports.performance);
