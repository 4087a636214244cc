export const enum Mode { Fast = 'fast' }
export declare const answer: number;
