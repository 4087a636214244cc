// Moving the contents of an ArrayBuffer to a new one.

// uses core/base.js: ArrayBufferPrototype
// uses core/conversions.js: toIndex
// uses core/define.js: defineMethods
// uses core/errors.js: incompatibleReceiver, rangeError
// uses builtins/buffer.js: createBuffer, storeOf
// uses builtins/buffer_store.js: NotResizable, createStore, detachStore, requireAllocatable, requireAttached
// uses builtins/buffer_store.js: resizeStore

defineMethods('ArrayBuffer.prototype', ArrayBufferPrototype, {
  transfer(length = undefined) {
    return transferBuffer(this, length, true);
  },
  transferToFixedLength(length = undefined) {
    return transferBuffer(this, length, false);
  },
  get detached() {
    return storeOf(this, false).detached;
  },
});

// ArrayBufferCopyAndDetach
function transferBuffer(buffer, lengthValue, staysResizable) {
  if ($isUnknown(buffer)) return incompatibleReceiver(buffer, [lengthValue]);
  const store = storeOf(buffer, false);
  const length = lengthValue === undefined ? store.length : toIndex(lengthValue);
  requireAttached(store);
  const maxLength = staysResizable ? store.maxLength : NotResizable;
  if (maxLength >= 0 && length > maxLength) throw rangeError('the length is above the maximum');
  const moved = createStore(store.length, maxLength, false);
  requireAllocatable(length);
  moved.type = store.type;
  moved.cells = store.cells;
  resizeStore(moved, length);
  detachStore(store);
  return createBuffer(moved, ArrayBufferPrototype);
}
