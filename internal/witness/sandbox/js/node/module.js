'use strict';
const { ask } = require('internal/engine');
const { Module, question, makeRequire } = require('internal/loader');

module.exports = Object.assign(Module, {
  Module,
  builtinModules: ask('members', 'modules').filter((name, i) => i % 4 === 0 && !name.startsWith('node:')),
  isBuiltin: (name) => typeof name === 'string' && question('isBuiltin', name),
  createRequire(from) {
    const filename = `${from}`.startsWith('file:') ? require('url').fileURLToPath(from) : from;
    return makeRequire(Object.assign(new Module(filename), { filename }));
  },
});
