const chosen = require(`./${sealjs.oneOf('en', 'fr')}.js`);
sealjs.assert(typeof chosen.greeting === 'string');
sealjs.assert(chosen.greeting === 'hello'); // expect: may-fail

let plugin;
try {
  plugin = require(`./plugins/${sealjs.string()}`);
} catch {
  plugin = undefined;
}
sealjs.assert(plugin === undefined); // expect: may-fail
