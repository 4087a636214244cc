const seen = [];
process.on('uncaughtException', (error, kind) => seen.push(`${error.message} ${kind}`));
process.on('unhandledRejection', (reason) => seen.push(reason));
Promise.reject('rejected');
const late = Promise.reject('handled in time');
process.nextTick(() => late.catch(() => {}));
setTimeout(() => sealjs.assert(seen.join() === 'thrown uncaughtException,rejected'), 0);
throw new Error('thrown'); // expect: uncaught-throw
