import * as plain from './plain';

(plain as any).added = 1;
sealjs.assert(typeof plain === 'object' && plain.default() === 1 && plain.size === 2 && !('added' in plain.default));

class Registry {
  static instance = new Registry();
  static #count = Registry.instance ? 1 : 0;
  declared?: number;
}
sealjs.assert(Registry.name === 'Registry' && !('declared' in Registry.instance));
