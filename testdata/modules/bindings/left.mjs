export const shared = 1, left = 1;
export { count } from './counter.mjs';
