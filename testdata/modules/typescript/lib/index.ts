export * from './shapes.js';
export * from './compiled';
export { Shape } from './shapes';
