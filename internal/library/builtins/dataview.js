// DataView objects (ECMA-262 §25.3). Each has a view of bytes in the slot 'dataView'.

// uses core/base.js: DataViewPrototype
// uses core/conversions.js: toIndex
// uses core/define.js: defineConstructor, defineMethods, defineToStringTag
// uses core/errors.js: rangeError, requireNew
// uses core/objects.js: createFromConstructor
// uses builtins/buffer_store.js: ByteType, elementSize, readBytes, requireAttached, toElement, writeBytes
// uses builtins/buffer_view.js: TracksLength, anyView, createView, validViewLength, viewedStore
// uses builtins/math.js: largerNumber
// uses builtins/string.js: rejectReceiver

function thisDataView(value) {
  if ($hasSlot(value, 'dataView')) return $getSlot(value, 'dataView');
  rejectReceiver(value);
  return anyView(ByteType);
}

function dataViewOffset(view, index, type) {
  if (index + elementSize(type) > validViewLength(view)) throw rangeError('the offset is outside the view');
  return view.byteOffset + index;
}

// GetViewValue
function getViewValue(receiver, type, offset, littleEndian) {
  const view = thisDataView(receiver);
  const position = dataViewOffset(view, toIndex(offset), type);
  return readBytes(view.store.cells, position, type, !!littleEndian);
}

// SetViewValue
function setViewValue(receiver, type, offset, value, littleEndian) {
  const view = thisDataView(receiver);
  const index = toIndex(offset);
  const element = toElement(type, value);
  writeBytes(view.store.cells, dataViewOffset(view, index, type), type, element, !!littleEndian);
}

function requireRoom(store, offset, length) {
  if (offset + length > store.length) throw rangeError('the view does not fit in the buffer');
}

defineConstructor('DataView', DataViewPrototype, function (buffer, byteOffset = 0, byteLength = undefined) {
  requireNew(new.target);
  const store = viewedStore(buffer);
  const offset = toIndex(byteOffset);
  requireAttached(store);
  if (offset > 0) requireRoom(store, offset, 0);
  let length = store.maxLength < 0 ? largerNumber(store.length - offset, 0) : TracksLength;
  if (byteLength !== undefined) {
    length = toIndex(byteLength);
    requireRoom(store, offset, length);
  }
  const dataView = createFromConstructor(new.target, DataViewPrototype);
  requireAttached(store);
  if (store.maxLength >= 0) requireRoom(store, offset, largerNumber(length, 0));
  $setSlot(dataView, 'dataView', createView(buffer, store, ByteType, offset, length));
  return dataView;
});

defineMethods('DataView.prototype', DataViewPrototype, {
  get buffer() { return thisDataView(this).buffer; },
  get byteLength() { return validViewLength(thisDataView(this)); },
  get byteOffset() {
    const view = thisDataView(this);
    validViewLength(view);
    return view.byteOffset;
  },
  getInt8(offset, little = false) { return getViewValue(this, 'Int8Array', offset, little); },
  setInt8(offset, value, little = false) { setViewValue(this, 'Int8Array', offset, value, little); },
  getUint8(offset, little = false) { return getViewValue(this, 'Uint8Array', offset, little); },
  setUint8(offset, value, little = false) { setViewValue(this, 'Uint8Array', offset, value, little); },
  getInt16(offset, little = false) { return getViewValue(this, 'Int16Array', offset, little); },
  setInt16(offset, value, little = false) { setViewValue(this, 'Int16Array', offset, value, little); },
  getUint16(offset, little = false) { return getViewValue(this, 'Uint16Array', offset, little); },
  setUint16(offset, value, little = false) { setViewValue(this, 'Uint16Array', offset, value, little); },
  getInt32(offset, little = false) { return getViewValue(this, 'Int32Array', offset, little); },
  setInt32(offset, value, little = false) { setViewValue(this, 'Int32Array', offset, value, little); },
  getUint32(offset, little = false) { return getViewValue(this, 'Uint32Array', offset, little); },
  setUint32(offset, value, little = false) { setViewValue(this, 'Uint32Array', offset, value, little); },
  getFloat32(offset, little = false) { return getViewValue(this, 'Float32Array', offset, little); },
  setFloat32(offset, value, little = false) { setViewValue(this, 'Float32Array', offset, value, little); },
  getFloat64(offset, little = false) { return getViewValue(this, 'Float64Array', offset, little); },
  setFloat64(offset, value, little = false) { setViewValue(this, 'Float64Array', offset, value, little); },
  getBigInt64(offset, little = false) { return getViewValue(this, 'BigInt64Array', offset, little); },
  setBigInt64(offset, value, little = false) { setViewValue(this, 'BigInt64Array', offset, value, little); },
  getBigUint64(offset, little = false) { return getViewValue(this, 'BigUint64Array', offset, little); },
  setBigUint64(offset, value, little = false) { setViewValue(this, 'BigUint64Array', offset, value, little); },
});

defineToStringTag(DataViewPrototype, 'DataView');
