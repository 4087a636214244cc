import 'node:path';

// How many turns of the job queue pass before import() is seen to settle.
async function turnsOf(specifier) {
  let turns = 0;
  let settled = false;
  const note = () => (settled = true);
  import(specifier).then(note, note);
  for (; !settled; turns++) await null;
  return turns;
}

sealjs.assert((await turnsOf('node:path')) === 8);
sealjs.assert((await turnsOf('./absent.mjs')) === 4);
sealjs.assert((await turnsOf('./lazy/helper.cjs')) === 16);
