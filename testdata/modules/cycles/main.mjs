import { early, failure } from './first.mjs';
import { hoisted } from './last.mjs';

export const late = 1;
export function viaLast() {
  return [hoisted()];
}
sealjs.assert(early[0] === undefined && viaLast()[0] === 1);
sealjs.assert(failure instanceof ReferenceError);
