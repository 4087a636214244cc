sealjs.assert((await import(sealjs.oneOf('./other.mjs', './common.cjs'))).size === 1);
