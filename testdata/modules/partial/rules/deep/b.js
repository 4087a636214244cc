sealjs.assert(module.parent.exports.isMain);
