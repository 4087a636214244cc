// None of many plain objects is the promise that it fulfils, even where one address stands for them all.
const results = [{ a: 1 }, { b: 2 }, { c: 3 }, { d: 4 }, { e: 5 }];
function any() {
  let found = results[0];
  for (const result of results) if (sealjs.boolean()) found = result;
  return found;
}
async function pick() {
  await undefined;
  return any();
}
pick();
