// node: 22 24
// Node runs these files itself, as ES modules.
import whole from './compiled.cjs';
import { unused } from './effect.ts';

class Box {
  content?: string;
}
sealjs.assert(typeof require === 'undefined' && whole.default === 1 && globalThis.hasRun && 'content' in new Box());
