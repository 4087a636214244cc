// What an input adds to a prototype is gone in the next run.
const text = sealjs.string();
if (text === 'pollute') Object.prototype.polluted = true;
else if ({}.polluted || text.toLowerCase() === 'A') null.a; // none
if (text === 'crash') null.b; // witness: sealjs.string() returns "crash"
