// Reading the elements of an array-like object whose length has been read. If
// that length is unknown, o[index] alone would also give the undefined that lies
// past the end, so these look closer. exact is $isKnown(length), asked before any
// comparison has narrowed the length; true is always sound.

// uses core/base.js: Accessor, Realm

// Whether o is an array whose prototypes have no say about its elements.
function inheritsNoElements(o) {
  return $isArray(o) && Realm.plainElements && $getPrototype(o) === ArrayPrototype;
}

// Shortens an array, or lengthens it. The slot tells a loop that has called analysed
// code that the length it read earlier may be stale.
function cutArray(array, length, flags) {
  $setSlot(array, 'wasCut', true);
  $defineData(array, 'length', length, flags);
}

// index in o, for an index below the length that o has now.
function hasElement(o, index, exact) {
  return (!exact && $isDense(o)) || index in o;
}

// The same, where analysed code has run since the length was read.
function stillHasElement(o, index, exact) {
  return (!exact && !$hasSlot(o, 'wasCut') && $isDense(o)) || index in o;
}

// o[index], for an index below the length that o has now.
function elementBelowLength(o, index, exact) {
  return !exact && $isDense(o) ? $ownValue(o, index) : o[index];
}

// The same, where analysed code has run since the length was read.
function survivingElement(o, index, exact) {
  return !exact && !$hasSlot(o, 'wasCut') && $isDense(o) ? $ownValue(o, index) : o[index];
}

// o[index], once index in o has been found true.
function presentElement(o, index, exact) {
  if (exact && $isKnown(index)) return o[index];
  if (!inheritsNoElements(o) || index in ArrayPrototype || ($ownFlags(o, index) & Accessor)) return o[index];
  return $ownValue(o, index);
}
