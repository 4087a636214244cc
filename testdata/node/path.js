const path = require('path');
sealjs.assert(path.join('a', '', '../b', './c/') === 'b/c/' && path.join() === '.');
sealjs.assert(path.normalize('/../a//b/..') === '/a' && path.normalize('../..') === '../..');
sealjs.assert(path.resolve('x', '/a', 'b/', '../c') === '/a/c' && path.resolve('/') === '/');
sealjs.assert(path.relative('/a/b/c', '/a/d') === '../../d');
sealjs.assert(path.dirname('/a/b/') === '/a' && path.dirname('a') === '.');
sealjs.assert(path.basename('/a/b.js', '.js') === 'b' && path.extname('.profile') === '' && path.extname('a.b.c') === '.c');
sealjs.assert(JSON.stringify(path.parse('/a/b.js')) === '{"root":"/","dir":"/a","base":"b.js","ext":".js","name":"b"}');
sealjs.assert(path.format({ dir: 'a', name: 'b', ext: 'c' }) === 'a/b.c');
sealjs.assert(path.isAbsolute(__dirname) && path.posix === path && require('path/win32').sep === '\\');
sealjs.assert(typeof path.join(sealjs.string(), 'a') === 'string');
sealjs.assert(path.resolve('a') === '/a'); // expect: may-fail
try {
  path.join(1);
} catch (error) {
  sealjs.assert(error instanceof TypeError && error.code === 'ERR_INVALID_ARG_TYPE');
}
