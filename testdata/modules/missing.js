if (sealjs.boolean()) require('./absent'); // expect: uncaught-throw
