// Regular expressions on unknown text, and unknown patterns.

const s = sealjs.string();

const match = /(a)(b)?(?:(c)|d)(?<last>e+)(?!(f))/.exec(s);
sealjs.assert(match === null); // expect: may-fail
if (match !== null) {
  sealjs.assert(match.length === 6 && match.index >= 0);
  sealjs.assert(typeof match[1] === 'string' && typeof match[4] === 'string' && typeof match.groups.last === 'string');
  sealjs.assert(match[2] !== undefined); // expect: may-fail
  sealjs.assert(match[3] !== undefined); // expect: may-fail
  sealjs.assert(match[5] !== undefined); // expect: may-fail
}
sealjs.assert(/^\s*/.exec(s) !== null);
sealjs.assert(/^\s*$/.test(s)); // expect: may-fail
sealjs.assert(/^[ab]$/.test(sealjs.oneOf('a', 'b')));

const global = /a/g;
global.test(s);
sealjs.assert(global.lastIndex === 0); // expect: may-fail
sealjs.assert(global.lastIndex >= 0);
sealjs.assert(typeof RegExp.$1 === 'string');

let calls = 0;
const replaced = s.replace(/(a)(b)?/g, (whole, first, second, index) => {
  sealjs.assert(typeof whole === 'string' && typeof first === 'string' && index >= 0);
  sealjs.assert(second !== undefined); // expect: may-fail
  return calls++;
});
sealjs.assert(typeof replaced === 'string');
sealjs.assert(calls === 0); // expect: may-fail
sealjs.assert(calls < 2); // expect: may-fail

sealjs.assert(typeof s.replace(/a/, s) === 'string' && s.search(/a/) >= -1);
sealjs.assert(typeof s.split(/\s+/)[0] === 'string');
sealjs.assert(s.match(/a/g) === null); // expect: may-fail
for (const each of s.matchAll(/(a)/g)) {
  sealjs.assert(typeof each[1] === 'string');
}

const entities = { '&': '&amp;', '<': '&lt;' };
s.replace(/[&<]/g, (character) => sealjs.assert(typeof entities[character] === 'string'));
const accessor = /^(?<kind>[gs]et|is)(\.x?)?(a+)(\x41)/.exec(s);
if (accessor !== null) {
  sealjs.assert(accessor.groups.kind.length <= 3);
  sealjs.assert(accessor[1] !== 'is'); // expect: may-fail
  sealjs.assert(accessor[2] !== 'x');
  sealjs.assert(accessor[2] !== '.'); // expect: may-fail
  sealjs.assert(accessor[3] !== 'aa'); // expect: may-fail
  sealjs.assert(accessor[4] !== 'A'); // expect: may-fail
}

sealjs.assert(thrown(() => new RegExp(s)) === undefined); // expect: may-fail
sealjs.assert(thrown(() => new RegExp('a', s)) === undefined); // expect: may-fail

function thrown(f) {
  try {
    f();
  } catch (error) {
    return error.constructor;
  }
  return undefined;
}
