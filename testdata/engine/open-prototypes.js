// Functions can still be made, here and on V8, once their prototype may have any property.
const makeCounter = () => {
  let count = 0;
  return () => ++count;
};
const early = makeCounter();
Function.prototype[sealjs.number()] = 1;
function run(counters) {
  let total = 0;
  for (let i = 0; i < 100; i++) total += counters[i % 2]();
  return total;
}
sealjs.assert(run([early, makeCounter()]) === 2550);
