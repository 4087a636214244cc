export * from './shapes';
export { Shape } from './shapes.js';
export declare const enum Local { One = 1 }
export const enum Plain { Two = 2 }
