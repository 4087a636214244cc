let runs = 0;
const timer = setInterval(() => {
  runs++;
  sealjs.assert(runs === 1); // expect: may-fail
  if (sealjs.boolean()) clearInterval(timer);
}, 1);
setTimeout((text) => sealjs.assert(text === 'own'), sealjs.oneOf(1, 2), 'own');
setTimeout((number) => sealjs.assert(number === 4), 3, 4);
