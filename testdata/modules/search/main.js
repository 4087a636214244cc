// The program changes where require looks.
const Module = require('module');

function find(name) {
  try {
    return require(name);
  } catch (error) {
    return error.code;
  }
}

sealjs.assert(find('shared') === 'MODULE_NOT_FOUND');
module.paths.push(`${__dirname}/extra`);
sealjs.assert(find('shared') === 'shared');

sealjs.assert(find('./later') === 'MODULE_NOT_FOUND');
const usual = Module._nodeModulePaths;
Module._nodeModulePaths = (dir) => [...usual(dir), `${__dirname}/extra`];
sealjs.assert(find('./later') === 'shared');

require.extensions['.txt'] = (loaded) => { loaded.exports = 'text'; };
sealjs.assert(find('./both') === 'text' && find('./folder') === 'text' && find('./both/') === 'folder');
