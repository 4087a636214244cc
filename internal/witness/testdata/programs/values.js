// Each function of the global, and a guard that blind search would not pass.
const kind = sealjs.oneOf('text', 'number', 'flag');
const nothing = null;
if (kind === 'text' && sealjs.string() === 'open sesame') nothing.a; // witness: sealjs.oneOf() returns "text", sealjs.string() returns "open sesame"
if (kind === 'number' && sealjs.number() === 48611) nothing.b; // witness: sealjs.oneOf() returns "number", sealjs.number() returns 48611
if (kind === 'flag' && sealjs.boolean()) nothing.c(); // witness: sealjs.oneOf() returns "flag", sealjs.boolean() returns true
