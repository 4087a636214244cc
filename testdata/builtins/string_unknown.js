// String methods on unknown arguments.

const s = sealjs.string();
const n = sealjs.number();

sealjs.assert(s.indexOf('a') >= -1);
sealjs.assert(s.indexOf('a') === -1); // expect: may-fail
sealjs.assert(typeof s.slice(n, n) === 'string' && typeof s.trim().toUpperCase() === 'string');
sealjs.assert(s.charAt(n).length <= 1);
sealjs.assert(!(s.charCodeAt(n) > 65535));
sealjs.assert(s.charCodeAt(0) >= 0); // expect: may-fail
sealjs.assert(s.at(0) !== undefined); // expect: may-fail
sealjs.assert(s.split(',').length >= 1 && typeof s.split(',')[0] === 'string');
sealjs.assert(s.split(',').length === 1); // expect: may-fail
sealjs.assert(s.split('').length >= 1); // expect: may-fail
sealjs.assert(s.split(',', 2).length <= 2);
sealjs.assert(sealjs.oneOf('a,b', 'c,b').split(',')[1] === 'b');
sealjs.assert(sealjs.oneOf('ab', 'cb').endsWith('b'));
sealjs.assert(sealjs.oneOf('a', 'b').toUpperCase() !== 'C');
sealjs.assert('a'.localeCompare('b') < 0); // expect: may-fail
sealjs.assert('I'.toLocaleLowerCase() === 'i'); // expect: may-fail
sealjs.assert(thrown(() => 'a'.repeat(n)) === undefined); // expect: may-fail
sealjs.assert(thrown(() => s.repeat(3)) === undefined);

let calls = 0;
s.replaceAll('a', () => calls++);
sealjs.assert(calls === 0); // expect: may-fail
sealjs.assert(calls < 2); // expect: may-fail

for (const character of s) {
  sealjs.assert(character.codePointAt(0) >= 0);
}

function thrown(f) {
  try {
    f();
  } catch (error) {
    return error.constructor;
  }
  return undefined;
}
