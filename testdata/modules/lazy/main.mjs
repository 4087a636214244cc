import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
while (sealjs.boolean()) sealjs.assert(require('./common.cjs').size === 1);

if (sealjs.boolean()) await import('./tree.mjs');
sealjs.assert((await import('./tree.mjs')).size === 1);
