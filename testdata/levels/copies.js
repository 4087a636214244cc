// A copy keeps each value under its own key, although the keys are in doubt.
function anyOptions() {
  let options;
  do {
    options = { run: () => 1, name: 'a' };
    if (sealjs.boolean()) options.limit = 3;
    options[`x-${sealjs.string()}`] = 'text';
  } while (sealjs.boolean());
  return options;
}
function anyRecord() {
  return sealjs.boolean() ? { run: () => 1, name: 'a' } : { name: 'b', size: 2, run: () => 2 };
}

function copy() {
  const assigned = Object.assign({}, anyOptions());
  sealjs.assert(typeof assigned.name === 'string');
  sealjs.assert(assigned.limit === 3); // expect: may-fail
  sealjs.assert(assigned['x-a'] === undefined); // expect: may-fail

  const spread = { size: 'none', ...anyRecord() };
  sealjs.assert(typeof spread.run === 'function' && typeof spread.name === 'string');
  sealjs.assert(spread.size === 2); // expect: may-fail
  sealjs.assert(Object.keys(spread)[1] === 'run'); // expect: may-fail

  const { name, ...rest } = anyRecord();
  sealjs.assert(name !== undefined && rest.name === undefined && typeof rest.run === 'function');

  let seen;
  Object.assign({ set name(value) { seen = value; } }, anyRecord());
  sealjs.assert(seen === undefined); // expect: may-fail
}
copy();
