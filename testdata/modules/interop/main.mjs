import compiled, { count, bump } from './compiled.cjs';
import * as forward from './forward.cjs';
import { plain, load, code } from './requires.cjs';
import { detected } from './detected.js';
import data from './data.json' with { type: 'json' };
import path, { join } from 'node:path';
import * as allOfPath from 'path';
import { createRequire } from 'module';

bump();
sealjs.assert(compiled.default === 'inner' && compiled.count === 1 && count === 0);
sealjs.assert(Object.keys(forward).join() === '__esModule,bump,count,default' && forward.default === compiled);
sealjs.assert(plain.default === 'plain' && plain.__esModule && code === 'ERR_REQUIRE_ASYNC_MODULE');
sealjs.assert(detected && data.port === 80);
sealjs.assert(join === path.join && allOfPath.join === join && allOfPath.default === path);

const require = createRequire(import.meta.url);
sealjs.assert(require('./data.json') === data);
sealjs.assert((await load()).named === 1);
