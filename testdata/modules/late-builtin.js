const load = () => require('node:path');

// Were it first loaded here, it would be one object on this path and another on the other.
if (sealjs.boolean()) load();
sealjs.assert(load() === load());
