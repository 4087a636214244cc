for (const name of Object.getOwnPropertyNames(sealjs)) sealjs.show(name);
