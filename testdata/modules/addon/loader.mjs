import { createRequire } from 'node:module';

export let value;
try {
  value = createRequire(import.meta.url)('./binding');
} catch {
  value = undefined;
}
