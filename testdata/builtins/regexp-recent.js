// node: 24
// Whether the embedded V8 can run a pattern or not, what Node finds stays possible.
const input = sealjs.oneOf('Ab', 'ab', 'AB');
sealjs.assert(/(?i:a)b/.test(input)); // expect: may-fail
sealjs.assert(new RegExp('(?i:a)b').test(input)); // expect: may-fail
sealjs.assert(input.replace(/[\w--a]/gv, '') === ''); // expect: may-fail
sealjs.assert(input.split(/(?<x>a)|(?<x>B)/).length === 1); // expect: may-fail

const match = /(?i:(?<x>a))b|(?<x>A)B/.exec(input);
if (match) sealjs.assert(match.length === 3 && Object.keys(match.groups).join() === 'x');

// Here the flag v means what u does.
sealjs.assert('a😀1'.replace(/[^\d]/gv, '-') === '--1' && '😀'.replace(/(?:)/gv, '-') === '-😀-' && 'a b'.split(/\s/v).length === 2);

for (const [source, flags] of [['(?<x>a)(?<x>b)', ''], ['[(]', 'v'], ['\\p{Nothing}', 'u']]) {
  let refused = 0;
  try { new RegExp(source, flags); } catch { refused++; }
  try { eval(`() => /${source}/${flags}`); } catch { refused++; }
  sealjs.assert(refused === 2);
}
sealjs.assert(eval('/(?s:.)/').source === '(?s:.)');
