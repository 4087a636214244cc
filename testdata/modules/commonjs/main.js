function codeOf(run) {
  try {
    run();
  } catch (error) {
    return error.code;
  }
}

sealjs.assert(this === exports && exports === module.exports && arguments.length === 5);
sealjs.assert(require.main === module && module.id === '.' && module.parent === null);
sealjs.assert(__filename === `${__dirname}/main.js` && module.filename === __filename && module.path === __dirname);
sealjs.assert(module.paths[0] === `${__dirname}/node_modules`);

const own = require('./lib/own');
sealjs.assert(own.parent === module && !own.loadedWhileRunning && !own.isMain);
sealjs.assert(module.children[0].exports === own && module.children[0].loaded);
sealjs.assert(require('self/own') === own && require('#own') === own);
sealjs.assert(require('path') === require('node:path'));
sealjs.assert(require('./lib') === 'index' && require('./lib/') === 'index');

const { saw } = require('./lib/a').b;
sealjs.assert(saw[0] === 1 && saw[1] === undefined);

const data = require('./lib/data');
sealjs.assert(data.list[1] === -25 && data.x === undefined && Object.hasOwn(data, '__proto__'));

globalThis.loads = 0;
sealjs.assert(require('./lib/count') === 1 && require('./lib/count') === 1);
delete require.cache[require.resolve('./lib/count')];
sealjs.assert(require('./lib/count') === 2);
require.cache[require.resolve('./lib/count')] = { exports: 'mock', loaded: true };
sealjs.assert(require('./lib/count') === 'mock');

globalThis.attempts = 0;
codeOf(() => require('./lib/throws'));
codeOf(() => require('./lib/throws'));
sealjs.assert(attempts === 2);

sealjs.assert(codeOf(() => require('absent')) === 'MODULE_NOT_FOUND');
sealjs.assert(codeOf(() => require('self/lib/a')) === 'ERR_PACKAGE_PATH_NOT_EXPORTED');
sealjs.assert(codeOf(() => require('node:absent')) === 'ERR_UNKNOWN_BUILTIN_MODULE');
sealjs.assert(codeOf(() => require(1)) === 'ERR_INVALID_ARG_TYPE');
sealjs.assert(require.resolve('./own', { paths: [`${__dirname}/lib`] }) === `${__dirname}/lib/own.js`);
sealjs.assert(require.resolve('fs') === 'fs');

require.extensions['.txt'] = (loaded, filename) => loaded._compile('module.exports = __filename', filename);
sealjs.assert(require('./lib/text.txt') === `${__dirname}/lib/text.txt`);

const Module = require('module');
const resolveFilename = Module._resolveFilename;
Module._resolveFilename = (request, ...rest) => resolveFilename(request === '@own' ? './lib/own' : request, ...rest);
sealjs.assert(require('@own') === own && module instanceof Module);
