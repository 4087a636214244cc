// ECMA-262 23.1.5 Array Iterator Objects.

// uses core/base.js: ArrayIteratorPrototype, IterationDone, MaxSafeInteger
// uses core/conversions.js: toLength
// uses core/define.js: defineMethods, defineToStringTag
// uses core/elements.js: elementBelowLength
// uses core/errors.js: incompatibleReceiver
// uses core/iteration.js: iterResultOf
// uses builtins/typedarray.js: typedArrayIterationLength

// 23.1.5.1. kind is 'keys', 'values' or 'entries'.
function createArrayIterator(o, kind) {
  const iterator = $create(ArrayIteratorPrototype);
  $setSlot(iterator, 'arrayCursor', { source: o, kind, index: 0 });
  return iterator;
}

// The next value, or IterationDone. A finished cursor is past every length.
function advanceArrayCursor(cursor) {
  const o = cursor.source;
  const index = cursor.index;
  let length;
  if ($isArray(o)) length = o.length;
  else if (index === MaxSafeInteger) return IterationDone;
  else length = $hasSlot(o, 'typedArrayName') ? typedArrayIterationLength(o) : toLength(o.length);
  const exact = $isKnown(length);
  if (!(index < length)) {
    cursor.index = MaxSafeInteger;
    return IterationDone;
  }
  cursor.index = index + 1;
  const kind = cursor.kind;
  if (kind === 'keys') return index;
  const value = elementBelowLength(o, index, exact);
  return kind === 'values' ? value : [index, value];
}

const ArrayIteratorNext = defineMethods('%ArrayIteratorPrototype%', ArrayIteratorPrototype, {
  // 23.1.5.2.1
  next() {
    if (!$hasSlot(this, 'arrayCursor')) return incompatibleReceiver(this, []);
    return iterResultOf(advanceArrayCursor($getSlot(this, 'arrayCursor')));
  },
}).next;
defineToStringTag(ArrayIteratorPrototype, 'Array Iterator');
