sealjs.assert(typeof navigator === 'undefined' && typeof WebSocket === 'undefined');
sealjs.assert(require('fs').globSync === undefined && require('util').isString('a') && !require('module').isBuiltin('node:sqlite'));
process.exitCode = '0';
sealjs.assert(process.exitCode === '0');
require('node:sqlite'); // expect: type-error
