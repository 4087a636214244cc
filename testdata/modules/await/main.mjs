import log from './log.mjs';
import './parent.mjs';
import './sibling.mjs';

sealjs.assert(log.join() === 'slow starts,sibling,slow ends,parent');
sealjs.assert((await import('./log.mjs')).default === log);

const failureOf = (specifier) => import(specifier).catch((error) => error);
const failure = await failureOf('./fails.mjs');
sealjs.assert(failure instanceof RangeError && failure === (await failureOf('./fails.mjs')));
sealjs.assert((await failureOf('./log')).code === 'ERR_MODULE_NOT_FOUND');
sealjs.assert((await failureOf('./broken.mjs')).code === 'ERR_MODULE_NOT_FOUND');
