// The names that the real Node has, which internal/nodeapi lists. A model defines what it knows,
// for all versions at once. This adds a stand-in for each other name, and takes away those of other versions.

// uses core/base.js: Accessor, Hidden, MaxSafeInteger, Plain, Writable
// uses core/define.js: defineValue
// uses node/foreign.js: defineUnmodelledValue, hostStandIn
// uses node/globals.js: defineGlobalAlias, unmodelledGlobals

// `list` is the label of a holder, with a + before it if target is to get the inherited names too.
// Constants may differ between systems, and get their values only if they are `portable`.
function completeNames(list, target, portable = false) {
  for (let i = 0, name; (name = $host('nodeName', list, i)) !== undefined; i++) {
    if (!(name in target)) addStandIn(list, i, target, name, portable);
  }
  for (let i = 0, name; (name = $host('nodeLacks', list, i)) !== undefined; i++) $remove(target, name);
  return target;
}

function addStandIn(list, index, target, name, portable) {
  const flags = $host('nodeEnumerates', list, index) ? Plain : Hidden;
  const label = $host('nodeLabel', list);
  const kind = $host('nodeKind', list, index);
  if (kind === 'v') defineUnmodelledValue(label, target, name);
  else if (kind === 'n') $defineData(target, name, portable ? $host('nodeConstant', list, index) : $anyInteger(-MaxSafeInteger, MaxSafeInteger), flags);
  else if (kind === 'g') defineGlobalAlias(target, name, flags & ~Writable);
  else if (target === GlobalObject) unmodelledGlobals[name] = defineValue(target, name, hostStandIn(name, kind === 'f'), flags);
  else $defineData(target, name, hostStandIn(`${label}.${name}`, kind === 'f'), flags);
}

// Its parent class comes first.
function completeClass(label, constructor) {
  if ($hasSlot(constructor, 'isComplete')) return constructor;
  $setSlot(constructor, 'isComplete', true);
  completeNames(`${label}.prototype`, constructor.prototype);
  return completeNames(label, constructor);
}

// The exports of a module, with the classes among them.
function completeExports(module, exports) {
  const names = $ownNames(exports);
  for (let i = 0; i < names.length; i++) {
    const value = $ownFlags(exports, names[i]) & Accessor ? undefined : $ownValue(exports, names[i]);
    if (typeof value === 'function' && !$isExotic(value) && $host('isNodeClass', module, names[i])) completeClass(`${module}.${names[i]}`, value);
  }
  return completeNames(module, exports);
}
