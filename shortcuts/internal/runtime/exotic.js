// Exotic objects have no properties and inherit from one proxy, which passes each
// read and write to the library. They are not proxies themselves, because V8 is
// slow to find a proxy's tags.

function exoticAbove(receiver) {
  let o = receiver;
  while (o[EXOTIC] !== o) o = getPrototypeOf(o);
  return o;
}

const strictSites = new Map();

function isStrictAssignment() {
  if (site < 0) return true;
  if (!strictSites.has(site)) strictSites.set(site, go(AskStrict, site));
  return strictSites.get(site);
}

const exoticBase = new Proxy(create(null), {
  __proto__: null,
  get: (target, key, receiver) => (isTag(key) ? undefined : helper('exoticGet').call(exoticAbove(receiver), key, receiver)),
  set(target, key, v, receiver) {
    if (isAnyTag(key)) return defineTag(receiver, key, v);
    const strict = isStrictAssignment();
    helper('exoticSet').call(exoticAbove(receiver), key, v, receiver, strict);
    return true;
  },
  // The runtime uses `in` only to ask whether an assignment is safe.
  has: () => true,
});

function runExotic(exotic, receiver, newTarget, ...list) {
  if (newTarget === undefined) return helper('exoticCall').call(exotic, receiver, list);
  return helper('exoticConstruct').call(exotic, newTarget, list);
}

const exoticFunctionCode = newCode(-1, runExotic, false);
const exoticConstructorCode = newCode(-1, runExotic, true);

function $createExotic(callable, constructor) {
  let exotic;
  if (toBoolean(callable)) {
    exotic = setPrototypeOf(() => {}, exoticBase);
    deleteProperty(exotic, 'name');
    deleteProperty(exotic, 'length');
    defineTag(exotic, CODE, toBoolean(constructor) ? exoticConstructorCode : exoticFunctionCode);
  } else {
    exotic = create(exoticBase);
  }
  defineTag(exotic, EXOTIC, exotic);
  defineTag(exotic, SLOTS, undefined);
  return exotic;
}
