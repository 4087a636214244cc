// No input decides these, so none would reproduce.
const nothing = null;
if (Math.random() < 0.5) nothing.a; // none
if (new Date().getUTCMonth() === 0) nothing.b; // none
if (process.cwd().length < 15) nothing.c; // none
