// Objects that are only partly known answer for their certain keys. Each uncertain
// property is an accessor that stops the run. If there may be keys that nobody has
// listed, the object is open: it inherits from opaque, and its tag PARTIAL keeps
// its real prototype.

function uncertain() {
  stop('an uncertain property is used');
}

var somePartial = false;

function isPartial(o) {
  return somePartial && o[PARTIAL] !== undefined;
}

function requireWhole(o) {
  if (isPartial(o)) stop('all the keys of a partly known object are needed');
}

function isUncertain(descriptor) {
  return hasOwn(descriptor, 'get') && descriptor.get === uncertain;
}

function requireCertain(o, key) {
  const descriptor = getOwnPropertyDescriptor(o, key);
  if (descriptor === undefined ? getPrototypeOf(o) === opaque : isUncertain(descriptor)) uncertain();
}
