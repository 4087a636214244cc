// node: 24
import fs from 'node:fs';
import { DatabaseSync } from 'node:sqlite';
import util from 'node:util';

sealjs.assert(import.meta.main && navigator.userAgent === 'Node.js/24' && typeof WebSocket === 'function');
process.exitCode = '0';
sealjs.assert(process.exitCode === 0);
try {
  for (const name of fs.globSync('*.js')) sealjs.assert(typeof name === 'string');
  const row = new DatabaseSync(':memory:').prepare('select 1 as n').get();
  sealjs.assert(row === undefined); // expect: may-fail
} catch (error) {
  sealjs.assert(error instanceof Error);
}
util.isString('a'); // expect: not-callable
