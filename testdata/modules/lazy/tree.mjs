import { same } from './helper.cjs';
import { size as leaf } from './leaf.mjs';

export const size = same(leaf);
