import log from './log.mjs';
import './slow.mjs';
log.push('parent');
