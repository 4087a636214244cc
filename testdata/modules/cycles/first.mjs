import { viaLast, late } from './main.mjs';

export const early = viaLast();
export let failure;
try {
  late;
} catch (error) {
  failure = error;
}
