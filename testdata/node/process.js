sealjs.assert(process === require('node:process') && global === globalThis);
sealjs.assert(Object.prototype.toString.call(process) === '[object process]');
sealjs.assert(process instanceof require('events'));
sealjs.assert(process.platform === 'linux'); // expect: may-fail
sealjs.assert(process.env.SOME_VARIABLE === undefined); // expect: may-fail
sealjs.assert(typeof process.cwd() === 'string' && typeof process.argv[1] === 'string');
process.env.PORT = 80;
sealjs.assert(process.env.PORT === '80' && Object.hasOwn(process.env, 'PORT'));
delete process.env.PORT;
sealjs.assert(process.env.PORT === undefined && !('PORT' in process.env));
sealjs.assert(typeof process.env.hasOwnProperty === 'function');
sealjs.assert(typeof process.hrtime.bigint() === 'bigint' && process.hrtime().length === 2);
sealjs.assert(typeof process.stdout.write('') === 'boolean' && process.stderr.fd === 2);
sealjs.assert(typeof performance.now() === 'number' && typeof Symbol.dispose === 'symbol');
sealjs.assert(typeof require('os').EOL === 'string' && typeof require('tty').isatty(1) === 'boolean');
