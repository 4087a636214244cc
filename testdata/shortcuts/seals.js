// Whatever looks at an unknown value, with or without a trap, allows for all that it can be.
const n = sealjs.number();
const maybe = sealjs.oneOf(undefined, 1);
const either = sealjs.oneOf({ size: 1 }, [2]);
const look = (f) => f();

sealjs.assert(look(() => typeof n === 'number' && n != null && n !== 'text' && !Array.isArray(n)));
sealjs.assert(look(() => !!either && either !== null && typeof either === 'object'));
sealjs.assert(look(() => typeof ('#' + n) === 'string' && typeof (n * 2) === 'number'));
sealjs.assert(look(() => n === n)); // expect: may-fail
sealjs.assert(look(() => !n)); // expect: may-fail
sealjs.assert(look(() => (maybe ?? 5) === 5)); // expect: may-fail
sealjs.assert(look(() => typeof maybe === 'undefined')); // expect: may-fail
sealjs.assert(look(() => Array.isArray(either))); // expect: may-fail
sealjs.assert(look(() => Object.is(n, 1))); // expect: may-fail
sealjs.assert(look(() => [n].includes(1))); // expect: may-fail
sealjs.assert(look(() => new Set([n, 1]).size === 2)); // expect: may-fail
sealjs.assert(look(() => 'size' in Object.create(either))); // expect: may-fail

// No handler sees a stop, and what came before it happens once.
sealjs.assert(look(() => {
  let steps = 0;
  try {
    steps++;
    if (n) steps += 0;
  } catch {
    steps = -100;
  } finally {
    steps += 10;
  }
  return steps === 11;
}));
sealjs.assert(look(() => {
  let reads = 0;
  const o = { get p() { reads++; return n ? 1 : 1; }, valueOf() { reads++; return n ? 2 : 2; } };
  return o.p + o === 3 && reads === 2;
}));

// A partly known object answers for its certain keys only.
const partly = { sure: 1 };
if (n) partly.perhaps = 2;
sealjs.assert(look(() => { partly.added = 3; return partly.sure + partly.added === 4; }));
sealjs.assert(look(() => 'perhaps' in partly)); // expect: may-fail
sealjs.assert(look(() => Object.keys(partly).length === 2)); // expect: may-fail

// A stop deep within a generator resumes it, and does not start it again.
const same = (a, b) => a === b;
function* compare(x) { yield same(x, 1) || true; }
for (let i = 0; i < 3; i++) sealjs.assert(look(() => compare(n).next().value));
