// The pure functions of the analyzer's own model of Node, which need nothing but the language.
'use strict';
const { ask, evaluate } = require('internal/engine');

module.exports = (name) => evaluate(`(${ask('leaf', name)})`, `node:internal/leaves/${name}`);
