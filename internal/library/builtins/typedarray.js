// Typed arrays (ECMA-262 §23.2): their exotic behaviour and their constructors.
// Each has its type in the slot 'typedArrayName', and a view in 'typedArrayView'.

// uses core/base.js: Accessor, ArrayBufferPrototype, NodeMajor, Plain, SymbolIterator, TypedArrayPrototype
// uses core/conversions.js: toIndex, toObject
// uses core/define.js: append, appendAll, defineConstructor, defineMethods, defineSpecies, elementAt, linkConstructor
// uses core/descriptors.js: dataDescriptor, descriptorFlags, isAccessorDescriptor
// uses core/errors.js: rangeError, requireCallable, requireNew, typeError
// uses core/exotic.js: backedHooks, backingOf, createBacked, indexKeys
// uses core/iteration.js: drainIterator, getIteratorFromMethod
// uses core/objects.js: getMethod, getPrototypeFromConstructor, lengthOfArrayLike
// uses core/ordinary.js: ordinaryDefineOwnProperty, ordinaryDelete, ordinaryGet, ordinaryGetOwnProperty
// uses core/ordinary.js: ordinaryOwnKeys, ordinarySet, setOnReceiver
// uses builtins/buffer.js: createBuffer
// uses builtins/buffer_store.js: NotResizable, createStore, elementSize, isBigIntType, requireAttached, toElement
// uses builtins/buffer_view.js: TracksLength, anyView, createView, readElement, validViewLength, viewLength
// uses builtins/buffer_view.js: viewedStore, writeElement
// uses builtins/dataview.js: requireRoom
// uses builtins/math.js: largerNumber
// uses builtins/regexp_exec.js: inheritsKeyFrom
// uses builtins/string.js: rejectReceiver
// uses builtins/typedarray_methods.js: TypedArrayLengthGetter

// CanonicalNumericIndexString
const nativeNumericKey = $leaf('number|undefined', (key) => (key === '-0' || `${+key}` === key ? +key : undefined));

const NotNumeric = -2;
const NoElement = -1;

// The index that key names, NoElement if it is some other number, or NotNumeric.
function typedArrayIndex(view, key) {
  let index = key;
  if (typeof key !== 'number') {
    index = typeof key === 'string' ? nativeNumericKey(key) : undefined;
    if (index === undefined) return NotNumeric;
    if ($sameValue(index, -0)) return NoElement;
  }
  return index >= 0 && index < viewLength(view) && index % 1 === 0 ? index >>> 0 : NoElement;
}

function viewOf(typedArray) {
  return $getSlot(typedArray, 'typedArrayView');
}

// TypedArrayGetElement
function getTypedElement(view, key) {
  const index = typedArrayIndex(view, key);
  return index < 0 ? undefined : readElement(view, index);
}

// TypedArraySetElement. Converting the value may shrink the buffer.
function setTypedElement(view, key, value) {
  const element = toElement(view.type, value);
  const index = typedArrayIndex(view, key);
  if (index >= 0) writeElement(view, index, element);
  return true;
}

function isNumericKey(key) {
  return typeof key === 'number' || (typeof key === 'string' && nativeNumericKey(key) !== undefined);
}

// A quicker search than ordinaryGet's, for the commonest read.
function inheritsBuiltinLength(backing) {
  return inheritsKeyFrom(backing, 'length', TypedArrayPrototype) && ($ownFlags(TypedArrayPrototype, 'length') & Accessor) !== 0
    && $ownGetter(TypedArrayPrototype, 'length') === TypedArrayLengthGetter;
}

// §10.4.5
const TypedArrayHooks = backedHooks({
  getOwnProperty(o, key) {
    const index = typedArrayIndex(viewOf(o), key);
    if (index >= 0) return dataDescriptor(readElement(viewOf(o), index), Plain);
    return index === NoElement ? undefined : ordinaryGetOwnProperty(backingOf(o), key);
  },
  defineOwnProperty(o, key, descriptor) {
    if (!isNumericKey(key)) return ordinaryDefineOwnProperty(backingOf(o), key, descriptor);
    if (typedArrayIndex(viewOf(o), key) < 0 || isAccessorDescriptor(descriptor) || descriptorFlags(descriptor, Plain) !== Plain) return false;
    return !descriptor.hasValue || setTypedElement(viewOf(o), key, descriptor.value);
  },
  has: (o, key) => (isNumericKey(key) ? typedArrayIndex(viewOf(o), key) >= 0 : key in backingOf(o)),
  get(o, key, receiver) {
    if (key === 'length' && o === receiver && inheritsBuiltinLength(backingOf(o))) return viewLength(viewOf(o));
    return key !== 'length' && isNumericKey(key) ? getTypedElement(viewOf(o), key) : ordinaryGet(backingOf(o), key, receiver);
  },
  set(o, key, value, receiver) {
    if (!isNumericKey(key)) return ordinarySet(backingOf(o), key, value, receiver);
    if (o === receiver) return setTypedElement(viewOf(o), key, value);
    return typedArrayIndex(viewOf(o), key) < 0 || setOnReceiver(receiver, key, value);
  },
  deleteProperty: (o, key) => (isNumericKey(key) ? typedArrayIndex(viewOf(o), key) < 0 : ordinaryDelete(backingOf(o), key)),
  preventExtensions(o) {
    const view = viewOf(o);
    if (NodeMajor >= 24 && view.fixed < 0 && (view.declared < 0 || !view.store.shared)) return false;
    $preventExtensions(backingOf(o));
    return true;
  },
  ownKeys: (o) => appendAll(indexKeys(viewLength(viewOf(o))), ordinaryOwnKeys(backingOf(o))),
});

function wrapView(view, prototype) {
  const typedArray = createBacked(TypedArrayHooks, prototype);
  $setSlot(typedArray, 'typedArrayName', view.type);
  $setSlot(typedArray, 'typedArrayView', view);
  return typedArray;
}

// AllocateTypedArray with a buffer of its own.
function createTypedArray(type, length, prototype) {
  if (NodeMajor < 22 && length > 4294967296) throw rangeError('the typed array is too long');
  const store = createStore(length * elementSize(type), NotResizable, false);
  return wrapView(createView(createBuffer(store, ArrayBufferPrototype), store, type, 0, length), prototype);
}

// The same with the type's own prototype.
function createPlainTypedArray(type, length) {
  return createTypedArray(type, length, TypedArrayConstructors[type].prototype);
}

function requireSameContent(type, otherType) {
  if (isBigIntType(type) !== isBigIntType(otherType)) throw typeError('BigInts and numbers cannot be mixed');
}

// The elements from start to end, as a list.
function viewElements(view, start, end) {
  const list = [];
  for (let i = start; i < end; i++) append(list, readElement(view, i));
  return list;
}

// Converts and stores the elements of an array-like, from offset on.
function fillFromArrayLike(view, offset, source, length) {
  for (let i = 0; i < length; i++) setTypedElement(view, offset + i, source[i]);
}

function fillFromList(view, offset, list) {
  for (let i = 0; i < list.length; i++) setTypedElement(view, offset + i, elementAt(list, i));
}

// InitializeTypedArrayFromArrayBuffer
function viewOfBuffer(type, buffer, byteOffset, lengthValue) {
  const store = viewedStore(buffer);
  const size = elementSize(type);
  const offset = toIndex(byteOffset);
  if (offset % size !== 0) throw rangeError('the offset is not a multiple of the element size');
  let length = TracksLength;
  if (lengthValue !== undefined) {
    length = toIndex(lengthValue);
    requireAttached(store);
    requireRoom(store, offset, length * size);
  } else {
    requireAttached(store);
    if (offset > 0) requireRoom(store, offset, 0);
    if (store.maxLength < 0) {
      if (store.length % size !== 0) throw rangeError('the length is not a multiple of the element size');
      length = (largerNumber(store.length - offset, 0) / size) >>> 0;
    }
  }
  return createView(buffer, store, type, offset, length);
}

function typedArrayOfObject(type, source, newTarget) {
  let list;
  if ($hasSlot(source, 'typedArrayName')) {
    list = viewElements(viewOf(source), 0, validViewLength(viewOf(source)));
    requireSameContent(type, viewOf(source).type);
  } else {
    const method = getMethod(source, SymbolIterator);
    if (method !== undefined) list = drainIterator(getIteratorFromMethod(source, method), []);
  }
  const length = list === undefined ? lengthOfArrayLike(source) : list.length;
  const typedArray = createTypedArray(type, length, typedPrototypeOf(type, newTarget));
  if (list === undefined) fillFromArrayLike(viewOf(typedArray), 0, source, length);
  else fillFromList(viewOf(typedArray), 0, list);
  return typedArray;
}

function typedPrototypeOf(type, newTarget) {
  return getPrototypeFromConstructor(newTarget, TypedArrayConstructors[type].prototype);
}

// §23.2.5.1, with the prototype read where V8 reads it.
function constructTypedArray(type, newTarget, source, byteOffset, length) {
  requireNew(newTarget);
  if ($isObject(source) && !$hasSlot(source, 'bufferStore') && (!$isUnknown(source) || $anyBoolean())) {
    return typedArrayOfObject(type, source, newTarget);
  }
  const prototype = typedPrototypeOf(type, newTarget);
  if ($isObject(source)) return wrapView(viewOfBuffer(type, source, byteOffset, length), prototype);
  return createTypedArray(type, toIndex(source), prototype);
}

function anyTypedArrayName() {
  return $oneOf('Uint8Array', 'Int8Array', 'Uint16Array', 'Int16Array', 'Uint32Array', 'Int32Array', 'Float32Array',
    'Float64Array', 'Uint8ClampedArray', 'BigUint64Array', 'BigInt64Array', NodeMajor >= 24 ? 'Float16Array' : 'Float64Array');
}

// The view of a typed array, which may be out of bounds.
function thisTypedView(value) {
  if ($hasSlot(value, 'typedArrayName')) return viewOf(value);
  rejectReceiver(value);
  return anyView(anyTypedArrayName());
}

function typedArrayIterationLength(typedArray) {
  return validViewLength(viewOf(typedArray));
}

// TypedArrayCreateFromCtor. The built-in constructors need no check.
function constructWithLength(constructor, length) {
  const typedArray = new constructor(length);
  const made = validViewLength(thisTypedView(typedArray));
  if (!$hasSlot(constructor, 'elementType') && made < length) throw typeError('the constructor made too short a typed array');
  return typedArray;
}

function typedArrayFrom(constructor, source, map, thisArg) {
  if (!$isConstructor(constructor)) throw typeError('the receiver is not a constructor');
  if (map !== undefined) requireCallable(map);
  const method = getMethod(source, SymbolIterator);
  const values = method === undefined ? toObject(source) : drainIterator(getIteratorFromMethod(source, method), []);
  const length = lengthOfArrayLike(values);
  const typedArray = constructWithLength(constructor, length);
  const view = thisTypedView(typedArray);
  for (let i = 0; i < length; i++) {
    const value = method === undefined ? values[i] : elementAt(values, i);
    setTypedElement(view, i, map === undefined ? value : $call(map, thisArg, value, i));
  }
  return typedArray;
}

const TypedArrayConstructor = linkConstructor('TypedArray', TypedArrayPrototype, function () {
  throw typeError('TypedArray cannot be constructed');
});

defineMethods('TypedArray', TypedArrayConstructor, {
  of() {
    if (!$isConstructor(this)) throw typeError('the receiver is not a constructor');
    const typedArray = constructWithLength(this, arguments.length);
    fillFromList(thisTypedView(typedArray), 0, arguments);
    return typedArray;
  },
  from(source, map = undefined, thisArg = undefined) {
    return typedArrayFrom(this, source, map, thisArg);
  },
});

defineSpecies(TypedArrayConstructor);

function defineTypedArray(type, size, constructor) {
  const prototype = $create(TypedArrayPrototype);
  defineConstructor(type, prototype, constructor);
  $setPrototype(constructor, TypedArrayConstructor);
  $setSlot(constructor, 'elementType', type);
  $defineData(constructor, 'BYTES_PER_ELEMENT', size, 0);
  $defineData(prototype, 'BYTES_PER_ELEMENT', size, 0);
  return constructor;
}

const TypedArrayConstructors = {
  Uint8Array: defineTypedArray('Uint8Array', 1, function (a, b, c) { return constructTypedArray('Uint8Array', new.target, a, b, c); }),
  Int8Array: defineTypedArray('Int8Array', 1, function (a, b, c) { return constructTypedArray('Int8Array', new.target, a, b, c); }),
  Uint16Array: defineTypedArray('Uint16Array', 2, function (a, b, c) { return constructTypedArray('Uint16Array', new.target, a, b, c); }),
  Int16Array: defineTypedArray('Int16Array', 2, function (a, b, c) { return constructTypedArray('Int16Array', new.target, a, b, c); }),
  Uint32Array: defineTypedArray('Uint32Array', 4, function (a, b, c) { return constructTypedArray('Uint32Array', new.target, a, b, c); }),
  Int32Array: defineTypedArray('Int32Array', 4, function (a, b, c) { return constructTypedArray('Int32Array', new.target, a, b, c); }),
  Float32Array: defineTypedArray('Float32Array', 4, function (a, b, c) { return constructTypedArray('Float32Array', new.target, a, b, c); }),
  Float64Array: defineTypedArray('Float64Array', 8, function (a, b, c) { return constructTypedArray('Float64Array', new.target, a, b, c); }),
  Uint8ClampedArray: defineTypedArray('Uint8ClampedArray', 1, function (a, b, c) { return constructTypedArray('Uint8ClampedArray', new.target, a, b, c); }),
  BigUint64Array: defineTypedArray('BigUint64Array', 8, function (a, b, c) { return constructTypedArray('BigUint64Array', new.target, a, b, c); }),
  BigInt64Array: defineTypedArray('BigInt64Array', 8, function (a, b, c) { return constructTypedArray('BigInt64Array', new.target, a, b, c); }),
};
