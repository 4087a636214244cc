// The built-in modules. Those with a model are in modules/, and are run when first required.

// uses modules/commonjs.js: moduleBuiltin
// uses node/escaped.js: markExportsBuiltIn
// uses node/foreign.js: hostStandIn
// uses node/names.js: completeExports, completeNames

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
  else if (id >= 0) $call($instantiate(id, undefined), undefined, module.exports, (other) => requireBuiltin(other), module);
  else module.exports = $host('isCallableModule', name) ? hostStandIn(`node:${name}`, true) : completeNames(`+${name}`, {});
  if (!$isExotic(module.exports) && $host('isBuiltin', `node:${name}`)) completeExports(name, module.exports);
  markExportsBuiltIn(module.exports);
  return module;
}
