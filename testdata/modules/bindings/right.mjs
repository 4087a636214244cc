export const shared = 2;
export * from './counter.mjs';
