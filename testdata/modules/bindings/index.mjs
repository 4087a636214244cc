export * from './left.mjs';
export * from './right.mjs';
export * from './index.mjs';
export * as counter from './counter.mjs';
