import { seen } from '@/store';

// A standard decorator would be given a context, not the key.
sealjs.assert(seen[0] === 'save');
