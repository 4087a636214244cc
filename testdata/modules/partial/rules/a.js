sealjs.assert(require("../main.js").isMain);
