process.on('uncaughtException', (error, origin) => sealjs.assert(origin === 'unhandledRejection'));
throw new Error('at the top'); // expect: uncaught-throw
