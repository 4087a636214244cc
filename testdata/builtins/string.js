// String methods on known arguments.

sealjs.assert('abc'.at(-1) === 'c' && 'abc'.at(3) === undefined);
sealjs.assert('abc'.charAt(NaN) === 'a' && 'abc'.charAt(-0.5) === 'a' && 'abc'.charAt(3) === '');
sealjs.assert('abc'.charCodeAt(1) === 98 && Number.isNaN('abc'.charCodeAt(-1)));
sealjs.assert('😀'.codePointAt(0) === 0x1f600 && '😀'.codePointAt(1) === 0xde00);
sealjs.assert('a'.concat(1, null, [2, 3]) === 'a1null2,3');
sealjs.assert('abc'.endsWith('b', 2) && 'abc'.startsWith('b', 1) && !'abc'.includes('a', 1));
sealjs.assert('abab'.indexOf('b', 2) === 3 && 'abab'.lastIndexOf('a') === 2 && 'abab'.lastIndexOf('a', 1) === 0);
sealjs.assert('abcd'.slice(1, -1) === 'bc' && 'abcd'.substring(3, 1) === 'bc' && 'abcd'.substr(-3, 2) === 'bc');
sealjs.assert('5'.padStart(3, '0') === '005' && '5'.padEnd(4, 'ab') === '5aba' && '5'.padEnd(Infinity, '') === '5');
sealjs.assert('ab'.repeat(2) === 'abab' && ''.repeat(2 ** 40) === '');
sealjs.assert(' a '.trim() === 'a' && ' a '.trimLeft() === 'a ' && ''.trimRight.name === 'trimEnd');
sealjs.assert('ß'.toUpperCase() === 'SS' && 'AB'.toLocaleLowerCase() === 'ab');
sealjs.assert('e\u0301'.normalize() === 'é' && 'e\u0301'.localeCompare('é') === 0);
sealjs.assert(!'\ud800'.isWellFormed() && '\ud800😀'.toWellFormed() === '\ufffd😀');
sealjs.assert(String.fromCharCode(65, 65602) === 'AB' && String.fromCodePoint(0x1f600) === '😀');
sealjs.assert(String.raw`a\n${1}b` === 'a\\n1b');
sealjs.assert(String() === '' && String(undefined) === 'undefined' && String(Symbol('s')) === 'Symbol(s)');
sealjs.assert('x'.link('"') === '<a href="&quot;">x</a>');
sealjs.assert([...'a😀'].join() === 'a,😀');
sealjs.assert('a,b,c'.split(',', 2).join('|') === 'a|b' && 'ab'.split().length === 1 && ''.split('').length === 0);
sealjs.assert('aXbX'.replace('X', '$`$$') === 'aa$bX' && 'aXbX'.replaceAll('X', (_, i) => i) === 'a1b3');
sealjs.assert('ab'.replaceAll('', () => '-') === '-a-b-');
sealjs.assert('a.c'.search('\\.') === 1 && 'abc'.match().index === 0);
sealjs.assert(new String('ab')[1] === 'b' && Object.keys(new String('ab')).join() === '0,1');

sealjs.assert(thrown(() => ''.trim.call(null)) === TypeError);
sealjs.assert(thrown(() => 'a'.repeat(-1)) === RangeError && thrown(() => 'ab'.repeat(2 ** 29)) === RangeError);
sealjs.assert(thrown(() => 'a'.normalize('x')) === RangeError && thrown(() => String.fromCodePoint(0.5)) === RangeError);
sealjs.assert(thrown(() => 'a'.startsWith(/a/)) === TypeError && thrown(() => 'a'.replaceAll(/a/, '')) === TypeError);
sealjs.assert(thrown(() => 'a'.slice(1n)) === TypeError && thrown(() => ''.valueOf.call({})) === TypeError);

let order = '';
const noted = (name, value) => ({ toString: () => ((order += name), value), valueOf: () => ((order += name), value) });
''.indexOf.call(noted('t', 'abc'), noted('s', 'b'), noted('p', 0));
sealjs.assert(order === 'tsp');

function thrown(f) {
  try {
    f();
  } catch (error) {
    return error.constructor;
  }
  return undefined;
}
