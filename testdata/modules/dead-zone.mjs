import { late as imported } from './dead-zone.mjs';

if (sealjs.boolean()) imported; // expect: undefined-variable
export const late = 1;
