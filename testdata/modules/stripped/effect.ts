export const unused: number = 1;
globalThis.hasRun = true;
