// A host that differs from Node here would fail an assertion that the analysis has proved.
import { Socket } from 'node:net';
import { WriteStream } from 'node:tty';

process.on('uncaughtException', (error, origin) => {
  sealjs.assert(origin === 'unhandledRejection');
  sealjs.assert(WriteStream.prototype instanceof Socket);
});
throw new Error('at the top'); // any
