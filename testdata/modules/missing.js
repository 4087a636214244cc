if (sealjs.boolean()) require('./absent'); // expect: type-error
