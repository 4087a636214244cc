sealjs.assert(sealjs.boolean()); // expect: may-fail
