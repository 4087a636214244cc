// The built-in modules. Those with a model are in modules/, and are run when first required.

// uses modules/commonjs.js: moduleBuiltin
// uses node/escaped.js: markExportsBuiltIn
// uses node/foreign.js: hostStandIn
// uses node/leaves-text.js: hostMatches

const hostModules = $create(null);

// `name` is known, and has no prefix.
function requireBuiltin(name) {
  return (hostModules[name] ?? loadHostModule(name)).exports;
}

function loadHostModule(name) {
  const module = { exports: {} };
  hostModules[name] = module;
  const id = $host('hostModule', name);
  if (name === 'module') module.exports = moduleBuiltin();
  else if (id < 0) module.exports = hostStandIn(`node:${name}`, name === 'test' || hostMatches(name, '^_stream'));
  else $call($instantiate(id, undefined), undefined, module.exports, (other) => requireBuiltin(other), module);
  markExportsBuiltIn(module.exports);
  return module;
}
