// A guard keeps an unknown key from the names that objects inherit.
function lookUp(table, key) {
  if (key === '') return 0;
  if (Object.prototype.hasOwnProperty.call(table, key)) return table[key];
  return 0;
}
sealjs.assert(typeof lookUp({ a: 1, b: 2 }, sealjs.string()) !== 'function');
sealjs.assert(typeof lookUp({ valueOf() {} }, sealjs.string()) !== 'function'); // expect: may-fail

function lookUpLater(table, key) {
  const read = () => key;
  if (key === '') return 0;
  return Object.hasOwn(table, key) ? table[key] : read().length;
}
sealjs.assert(typeof lookUpLater({ a: 1 }, sealjs.string()) !== 'function');

function guarded(key) {
  const target = {};
  if (key !== '__proto__') target[key] = null;
  return target;
}
sealjs.assert(Object.getPrototypeOf(guarded(sealjs.string())) === Object.prototype);

function halfGuarded(key) {
  const target = {};
  if (key !== 'constructor') target[key] = null;
  return target;
}
sealjs.assert(Object.getPrototypeOf(halfGuarded(sealjs.string())) === Object.prototype); // expect: may-fail

// What was taken out comes back when paths join, or the string changes.
let name = sealjs.string();
if (name === '__proto__') name = 'safe';
sealjs.assert(name !== '__proto__');
sealjs.assert(`_${name}` !== '__proto__'); // expect: may-fail
sealjs.assert((sealjs.boolean() ? name : '__proto__') !== '__proto__'); // expect: may-fail

// A copy under an unknown name does not move an inherited method to another name.
const source = { [sealjs.string()]: 1 };
const copy = {};
for (const key of Object.keys(source)) copy[key] = source[key];
sealjs.assert(typeof copy.other !== 'function');
sealjs.assert(copy.other === undefined); // expect: may-fail
