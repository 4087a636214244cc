sealjs.assert(import.meta.url.endsWith("/json.mjs"));
