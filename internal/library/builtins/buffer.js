// ArrayBuffer and SharedArrayBuffer objects (ECMA-262 §25.1, §25.2). Each has
// its contents in the slot 'bufferStore'; see buffer_store.js.

// uses core/base.js: ArrayBufferPrototype, MaxArrayLength, SharedArrayBufferPrototype
// uses core/conversions.js: toIndex, toIntegerOrInfinity, toRelativeEnd, toRelativeIndex
// uses core/define.js: defineConstructor, defineMethods, defineSpecies, defineToStringTag
// uses core/errors.js: incompatibleReceiver, rangeError, requireNew, typeError
// uses core/objects.js: getPrototypeFromConstructor, speciesConstructor
// uses builtins/buffer_store.js: ByteType, NotResizable, copyStore, createStore, requireAttached, resizeStore
// uses builtins/math.js: largerNumber, smallerNumber
// uses builtins/string.js: rejectReceiver

function createBuffer(store, prototype) {
  const buffer = $create(prototype);
  $setSlot(buffer, 'bufferStore', store);
  return buffer;
}

// The steps are in V8's order.
function constructBuffer(newTarget, fallback, lengthValue, options, shared) {
  requireNew(newTarget);
  const integer = toIntegerOrInfinity(lengthValue);
  if (integer < 0) throw rangeError('the length is negative');
  const most = $isObject(options) ? options.maxByteLength : undefined;
  const maxLength = most === undefined ? NotResizable : toIndex(most);
  const prototype = getPrototypeFromConstructor(newTarget, fallback);
  const length = toIndex(integer);
  if (most !== undefined && length > maxLength) throw rangeError('the length is above the maximum');
  return createBuffer(createStore(length, maxLength, shared), prototype);
}

// The store of a buffer that unknown code has made: any bytes, of any length.
function anyStore(shared) {
  const cells = $create(null);
  while ($anyBoolean()) $init(cells, $anyInteger(0, MaxArrayLength), $anyInteger(0, 255));
  return { type: ByteType, cells, length: $anyInteger(0, 4294967296), maxLength: $anyInteger(NotResizable, 4294967296), shared, detached: $anyBoolean() };
}

function storeOf(buffer, shared) {
  if (!$hasSlot(buffer, 'bufferStore')) {
    rejectReceiver(buffer);
    return anyStore(shared);
  }
  const store = $getSlot(buffer, 'bufferStore');
  if (store.shared !== shared) rejectReceiver(undefined);
  return store;
}

function maxByteLengthOf(store) {
  return store.maxLength < 0 ? store.length : store.maxLength;
}

function sliceBuffer(buffer, start, end, shared) {
  if ($isUnknown(buffer)) return incompatibleReceiver(buffer, [start, end]);
  const store = storeOf(buffer, shared);
  requireAttached(store);
  const length = store.length;
  const first = toRelativeIndex(start, length);
  const count = largerNumber(toRelativeEnd(end, length) - first, 0);
  const Species = speciesConstructor(buffer, shared ? SharedArrayBufferConstructor : ArrayBufferConstructor);
  const result = new Species(count);
  const target = storeOf(result, shared);
  requireAttached(target);
  requireAttached(store);
  if (Species !== ArrayBufferConstructor && (target === store || target.length < count)) throw typeError('the species made an unsuitable buffer');
  copyStore(store, first, target, smallerNumber(count, store.length - first));
  return result;
}

function resizeBuffer(buffer, lengthValue, shared) {
  const store = storeOf(buffer, shared);
  if (store.maxLength < 0) throw typeError('the buffer cannot be resized');
  const length = toIndex(lengthValue);
  requireAttached(store);
  if (length > store.maxLength || (shared && length < store.length)) throw rangeError('the length is out of range');
  resizeStore(store, length);
}

const ArrayBufferConstructor = defineConstructor('ArrayBuffer', ArrayBufferPrototype, function (length, options = undefined) {
  return constructBuffer(new.target, ArrayBufferPrototype, length, options, false);
});

defineMethods('ArrayBuffer', ArrayBufferConstructor, {
  isView(value) {
    return $isUnknown(value) ? $anyBoolean() : $hasSlot(value, 'typedArrayName') || $hasSlot(value, 'dataView');
  },
});

defineMethods('ArrayBuffer.prototype', ArrayBufferPrototype, {
  get byteLength() { return storeOf(this, false).length; },
  slice(start, end) { return sliceBuffer(this, start, end, false); },
  get maxByteLength() { return maxByteLengthOf(storeOf(this, false)); },
  get resizable() { return storeOf(this, false).maxLength >= 0; },
  resize(length) { resizeBuffer(this, length, false); },
});

const SharedArrayBufferConstructor = defineConstructor('SharedArrayBuffer', SharedArrayBufferPrototype, function (length, options = undefined) {
  return constructBuffer(new.target, SharedArrayBufferPrototype, length, options, true);
});

defineMethods('SharedArrayBuffer.prototype', SharedArrayBufferPrototype, {
  get byteLength() { return storeOf(this, true).length; },
  slice(start, end) { return sliceBuffer(this, start, end, true); },
  get maxByteLength() { return maxByteLengthOf(storeOf(this, true)); },
  get growable() { return storeOf(this, true).maxLength >= 0; },
  grow(length) { resizeBuffer(this, length, true); },
});

defineSpecies(ArrayBufferConstructor);
defineSpecies(SharedArrayBufferConstructor);
defineToStringTag(ArrayBufferPrototype, 'ArrayBuffer');
defineToStringTag(SharedArrayBufferPrototype, 'SharedArrayBuffer');
