// Regular expressions on known arguments.

const match = /(?<first>a)(x)?(b)/d.exec('cab');
sealjs.assert(match.length === 4 && match[0] === 'ab' && match[2] === undefined && match.index === 1 && match.input === 'cab');
sealjs.assert(match.groups.first === 'a' && Object.getPrototypeOf(match.groups) === null);
sealjs.assert(match.indices[3].join() === '2,3' && match.indices[2] === undefined && match.indices.groups.first[0] === 1);
sealjs.assert(Object.keys(match).join() === '0,1,2,3,index,input,groups,indices');
sealjs.assert(RegExp.$1 === 'a' && RegExp.$2 === '' && RegExp.leftContext === 'c' && RegExp.lastParen === 'b' && RegExp.input === 'cab');

const global = /a/g;
sealjs.assert(global.test('aba') && global.lastIndex === 1);
sealjs.assert(global.exec('aba').index === 2 && global.lastIndex === 3);
sealjs.assert(global.exec('aba') === null && global.lastIndex === 0);
const sticky = /b/y;
sealjs.assert(!sticky.test('ab'));
sticky.lastIndex = 1;
sealjs.assert('ab'.replace(sticky, '[$&]') === 'a[b]' && sticky.lastIndex === 2);

sealjs.assert(new RegExp('/[/]\n', 'mig').toString() === '/\\/[/]\\n/gim' && new RegExp().source === '(?:)');
sealjs.assert(RegExp(global) === global && new RegExp(global, 'y').flags === 'y');
sealjs.assert(RegExp.prototype.global === undefined && RegExp.prototype.toString() === '/(?:)/');
sealjs.assert(/a/.compile('b', 'i').test('B'));

sealjs.assert('abab'.replace(/(a)(b)/g, '$2$1') === 'baba' && RegExp.leftContext === 'ab');
sealjs.assert('abab'.replace(/b/, '$`') === 'aaab');
sealjs.assert('ab'.replace(/(?<x>a)/g, (...list) => list.length + list[4].x) === '5ab');
sealjs.assert('😀'.replace(/(?:)/gu, () => '-') === '-😀-' && '😀'.replace(/(?:)/g, () => '').length === 2);
sealjs.assert('a1b22'.match(/\d+/g).join() === '1,22' && 'a'.match(/b/g) === null);
sealjs.assert([...'a1b2'.matchAll(/\d/g)].map((each) => each.index).join() === '1,3');
sealjs.assert('a1b2'.split(/(\d)/).join() === 'a,1,b,2,' && 'ab'.split(/(?:)/).join() === 'a,b' && 'ab'.split(/a*?/).length === 2);
sealjs.assert('a b c'.split(/ /, 2).join() === 'a,b' && ''.split(/a/).length === 1 && ''.split(/(?:)/).length === 0);

class Counted extends RegExp {
  exec(text) {
    Counted.calls++;
    return super.exec(text);
  }
}
Counted.calls = 0;
sealjs.assert('abab'.replace(new Counted('(?<n>a)', 'g'), "$<n>$1$01$10$2$'$$") === 'aaaa0$2bab$baaaa0$2b$b' && Counted.calls === 3);
sealjs.assert('a-b'.split(new Counted('-')).join() === 'a,b' && Counted.calls === 6);
sealjs.assert('aa'.match(new Counted('a', 'g')).length === 2);

sealjs.assert(thrown(() => new RegExp('(')) === SyntaxError && thrown(() => new RegExp('a', 'gg')) === SyntaxError);
sealjs.assert(thrown(() => Object.freeze(/a/g).test('a')) === TypeError && Object.freeze(/a/).test('a'));
sealjs.assert(thrown(() => /a/.exec.call({}, '')) === TypeError);

function thrown(f) {
  try {
    f();
  } catch (error) {
    return error.constructor;
  }
  return undefined;
}
