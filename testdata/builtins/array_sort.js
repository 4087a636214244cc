function sample(count, runLength) {
  const values = [];
  for (let i = 0, state = 1; i < count; i++) {
    if (i % runLength === 0) state = (state * 75 + 74) % 257;
    values.push(state + (i % runLength));
  }
  return values;
}

// A digest of the arguments of every call of the comparator.
function trace(values, compare) {
  let digest = 0;
  values.sort((a, b) => {
    digest = (digest * 31 + a * 7 + b) % 1000003;
    return compare(a, b);
  });
  return digest;
}

// The digests are those of V8's own sort.
sealjs.assert(trace(sample(9, 1), (a, b) => a - b) === 908353);
sealjs.assert(trace(sample(70, 1), (a, b) => b - a) === 597556);
sealjs.assert(trace(sample(200, 40), (a, b) => a - b) === 997998);
sealjs.assert(trace(sample(140, 35), (a, b) => ((a + 2 * b) % 5) - 1) === 219838);

sealjs.assert([10, 9, undefined, 1].sort().join() === '1,10,9,');
sealjs.assert(['bb', 'a', 'cc', 'd'].toSorted((a, b) => a.length - b.length).join() === 'a,d,bb,cc');
const sparse = [3, 2, 1];
delete sparse[0];
sealjs.assert(sparse.sort().length === 3 && !(2 in sparse));

const unsure = [sealjs.number(), 2, 3].sort((a, b) => a - b);
sealjs.assert(unsure.length === 3 && typeof unsure[2] === 'number');
sealjs.assert(unsure[0] === 2); // expect: may-fail
