// JSON.

const parsed = JSON.parse('{"b":[1,{"c":null}],"1":true,"__proto__":"p","b2":{}}');
sealjs.assert(Object.keys(parsed).join() === '1,b,__proto__,b2' && parsed.b[1].c === null && Array.isArray(parsed.b));
sealjs.assert(Object.is(JSON.parse('-0'), -0) && JSON.parse('null') === null);
sealjs.assert(JSON.stringify(JSON.parse('{"a":1,"b":[2,3]}', (key, value) => (value === 1 ? undefined : key === '0' ? 7 : value))) === '{"b":[7,3]}');
sealjs.assert(thrown(() => JSON.parse('{')) === SyntaxError);

sealjs.assert(JSON.stringify({ a: undefined, b: () => 1, c: [undefined, NaN, -0], d: '\ud800"' }) === '{"c":[null,null,0],"d":"\\ud800\\""}');
sealjs.assert(JSON.stringify({ a: [1], b: {}, c: [] }, null, 1) === '{\n "a": [\n  1\n ],\n "b": {},\n "c": []\n}');
sealjs.assert(JSON.stringify({ a: 1, b: 2, 3: 3 }, ['b', 3, 'b']) === '{"b":2,"3":3}');
sealjs.assert(JSON.stringify([new Number(1), new String('s'), new Boolean(false), { toJSON: (key) => key }]) === '[1,"s",false,"3"]');
sealjs.assert(JSON.stringify({ a: 1 }, (key, value) => (key === 'a' ? value + 1 : value)) === '{"a":2}');
sealjs.assert(JSON.stringify(undefined) === undefined && JSON.stringify(new Proxy([1], {})) === '[1]');
const cycle = {};
cycle.self = [cycle];
sealjs.assert(thrown(() => JSON.stringify(cycle)) === TypeError && thrown(() => JSON.stringify([1n])) === TypeError);

sealjs.assert(typeof JSON.stringify({ a: sealjs.number(), b: [sealjs.string()] }) === 'string');
let value;
try {
  value = JSON.parse(sealjs.string());
} catch (error) {
  sealjs.assert(error instanceof SyntaxError);
  value = null;
}
sealjs.assert(value !== undefined && typeof value !== 'function');
sealjs.assert(Array.isArray(value)); // expect: may-fail
sealjs.assert(value?.a?.[0]?.b === undefined); // expect: may-fail
sealjs.assert(value?.a === value?.b); // expect: may-fail

let replaced = 0;
thrown(() => JSON.stringify(value, (key, member) => (replaced++, member)));
sealjs.assert(replaced < 5); // expect: may-fail
let sawNumber = false;
thrown(() => JSON.parse(sealjs.string(), (key, member) => {
  sealjs.assert(typeof key === 'string' && typeof member !== 'function');
  sawNumber ||= key !== '' && typeof member === 'number';
  return member;
}));
sealjs.assert(!sawNumber); // expect: may-fail

function thrown(f) {
  try {
    f();
  } catch (error) {
    return error.constructor;
  }
  return undefined;
}

sealjs.assert(JSON.stringify({ a: [1] }, null, 0.5) === '{\n"a": [\n1\n]\n}');
