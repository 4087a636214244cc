import log from './log.mjs';
log.push('slow starts');
for await (const step of ['slow ends']) log.push(step);
