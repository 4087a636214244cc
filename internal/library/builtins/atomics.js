// The Atomics object (ECMA-262 §25.4). The analysed program is the only agent.

// uses core/base.js: MaxArrayLength
// uses core/conversions.js: toIndex, toIntegerOrInfinity
// uses core/define.js: defineGlobal, defineMethods, defineToStringTag
// uses core/errors.js: rangeError, typeError
// uses core/unknown.js: unknownObject
// uses builtins/bigint.js: toBigInt
// uses builtins/buffer_store.js: isBigIntType, isFloatType, toElement
// uses builtins/buffer_view.js: readElement, validViewLength, writeElement
// uses builtins/number.js: isNaNNumber
// uses builtins/typedarray.js: thisTypedView

// ValidateIntegerTypedArray
function atomicView(typedArray, waitable) {
  const view = thisTypedView(typedArray);
  const type = view.type;
  validViewLength(view);
  if (waitable ? type !== 'Int32Array' && type !== 'BigInt64Array' : isFloatType(type) || type === 'Uint8ClampedArray') {
    throw typeError('the typed array is not of a suitable integer type');
  }
  return view;
}

function requireAtomicIndex(view, index) {
  if (index >= validViewLength(view)) throw rangeError('the index is out of range');
  return index;
}

function atomicOperand(view, value) {
  return isBigIntType(view.type) ? toBigInt(value) : toIntegerOrInfinity(value);
}

// AtomicReadModifyWrite
function updateAtomically(typedArray, position, value, combine) {
  const view = atomicView(typedArray, false);
  const index = requireAtomicIndex(view, toIndex(position));
  const operand = toElement(view.type, value);
  const old = readElement(view, requireAtomicIndex(view, index));
  writeElement(view, index, toElement(view.type, combine(old, operand)));
  return old;
}

// The first half of DoWait: 'not-equal', or the time to wait.
function beginWait(typedArray, position, value, timeout) {
  const view = atomicView(typedArray, true);
  if (!view.store.shared) throw typeError('the buffer is not shared');
  const index = requireAtomicIndex(view, toIndex(position));
  const expected = toElement(view.type, value);
  const time = +timeout;
  if (readElement(view, index) !== expected) return 'not-equal';
  return isNaNNumber(time) ? Infinity : time;
}

defineToStringTag(defineGlobal('Atomics', defineMethods('Atomics', {}, {
  load(typedArray, position) {
    const view = atomicView(typedArray, false);
    return readElement(view, requireAtomicIndex(view, toIndex(position)));
  },
  store(typedArray, position, value) {
    const view = atomicView(typedArray, false);
    const index = requireAtomicIndex(view, toIndex(position));
    const operand = atomicOperand(view, value);
    writeElement(view, requireAtomicIndex(view, index), toElement(view.type, operand));
    return operand;
  },
  add(typedArray, index, value) { return updateAtomically(typedArray, index, value, (a, b) => a + b); },
  sub(typedArray, index, value) { return updateAtomically(typedArray, index, value, (a, b) => a - b); },
  and(typedArray, index, value) { return updateAtomically(typedArray, index, value, (a, b) => a & b); },
  or(typedArray, index, value) { return updateAtomically(typedArray, index, value, (a, b) => a | b); },
  xor(typedArray, index, value) { return updateAtomically(typedArray, index, value, (a, b) => a ^ b); },
  exchange(typedArray, index, value) { return updateAtomically(typedArray, index, value, (_, b) => b); },
  compareExchange(typedArray, position, expectedValue, replacementValue) {
    const view = atomicView(typedArray, false);
    const index = requireAtomicIndex(view, toIndex(position));
    const expected = toElement(view.type, expectedValue);
    const replacement = toElement(view.type, replacementValue);
    const old = readElement(view, requireAtomicIndex(view, index));
    if (old === expected) writeElement(view, index, replacement);
    return old;
  },
  isLockFree(size) {
    const n = +size;
    return n === 1 || n === 2 || n === 4 || n === 8;
  },
  wait(typedArray, index, value, timeout) {
    const time = beginWait(typedArray, index, value, timeout);
    return typeof time === 'string' ? time : 'timed-out';
  },
  // When the promise settles depends on timers and on notify, so unknown code is given the say.
  waitAsync(typedArray, index, value, timeout) {
    const time = beginWait(typedArray, index, value, timeout);
    if (typeof time === 'string') return { async: false, value: time };
    if (time <= 0) return { async: false, value: 'timed-out' };
    $setSlot(thisTypedView(typedArray).store, 'hasWaiters', true);
    $assume('Atomics.waitAsync has no model, and its promise may settle at any time');
    return { async: true, value: unknownObject() };
  },
  notify(typedArray, index, count) {
    const view = atomicView(typedArray, true);
    requireAtomicIndex(view, toIndex(index));
    toIntegerOrInfinity(count);
    return $hasSlot(view.store, 'hasWaiters') ? $anyInteger(0, MaxArrayLength) : 0;
  },
})), 'Atomics');
