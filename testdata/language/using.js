// node: 24
let log = [];
const taken = () => log.splice(0).join(' ');
const resource = (name, fails) => ({ [Symbol.dispose]() { log.push(name); if (fails) throw name; } });

function returns() {
  using a = resource('a'), none = null;
  log.push('between');
  using b = resource('b');
  return log.push('return');
}
sealjs.assert(returns() === 2 && taken() === 'between return b a');

try {
  using a = resource('a', true), b = resource('b', true);
  throw 'body';
} catch (error) {
  sealjs.assert(error.error === 'a' && error.suppressed.error === 'b' && error.suppressed.suppressed === 'body' && taken() === 'b a');
}
try {
  using a = resource('a', true);
} catch (error) {
  sealjs.assert(error === 'a' && taken() === 'a');
}
try {
  using a = resource('a'), b = {};
} catch (error) {
  sealjs.assert(error instanceof TypeError && taken() === 'a');
}

for (using item of [resource('1'), resource('2'), resource('3')]) {
  if (log.length === 0) continue;
  break;
}
let rounds = 0;
for (using held = resource('held'); rounds < 2; rounds++) log.push(rounds);
sealjs.assert(taken() === '1 2 0 1 held');

function* paused() {
  using a = resource('paused');
  yield 1;
}
const [first] = paused();
sealjs.assert(taken() === 'paused' && `${paused}`.includes('using a'));
sealjs.assert(eval('1; { using a = resource("eval"); }') === 1 && taken() === 'eval');

// The word is still a name.
var using, of = [4];
for (using of of) sealjs.assert(using === 4);
using
of;

(async () => {
  Promise.resolve().then(() => log.push('tick'));
  {
    await using nothing = null;
    using a = resource('a');
    await using b = { async [Symbol.asyncDispose]() { await 0; log.push('b'); } };
    await using c = resource('c');
  }
  sealjs.assert(taken() === 'c tick b a');
  try {
    for (await using d of [{ [Symbol.asyncDispose]: () => Promise.reject('d') }]) log.push('body');
  } catch (error) {
    sealjs.assert(error === 'd' && taken() === 'body');
  }
})();

{
  using maybe = sealjs.oneOf(null, { [Symbol.dispose]() {} }, {}); // expect: type-error
}
