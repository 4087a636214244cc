for (const name of Object.keys(process.env)) {
  sealjs.assert(typeof process.env[name] !== 'function');
}

if ('TERM_PROGRAM' in process.env) {
  sealjs.assert(typeof process.env.TERM_PROGRAM === 'string');
} else {
  sealjs.assert(process.env.TERM_PROGRAM === undefined);
}
if ('toString' in process.env) sealjs.assert(typeof process.env.toString === 'function');

process.env.valueOf = 'set';
sealjs.assert(Object.keys(process.env)[0] !== 'valueOf'); // expect: may-fail
