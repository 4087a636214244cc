require('./parser.js').call(sealjs.string());
