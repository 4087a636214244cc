import { value } from './loader.mjs';
import * as loader from './loader.mjs';

sealjs.assert(value === undefined); // expect: may-fail
sealjs.assert(loader.value === undefined); // expect: may-fail
