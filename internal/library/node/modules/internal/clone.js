// structuredClone (HTML 2.7.3).

// uses core/base.js: ArrayBufferPrototype, DatePrototype, ErrorPrototype, EvalErrorPrototype, Hidden
// uses core/base.js: RangeErrorPrototype, ReferenceErrorPrototype, SharedArrayBufferPrototype, SyntaxErrorPrototype
// uses core/base.js: TypeErrorPrototype, URIErrorPrototype
// uses core/conversions.js: toObject
// uses core/define.js: argumentAt, elementAt
// uses core/errors.js: createError
// uses core/iteration.js: iterableToList
// uses core/objects.js: enumerableOwnKeys
// uses core/unknown.js: callUnknownCode
// uses builtins/buffer.js: createBuffer
// uses builtins/buffer_store.js: copyStore, createStore, detachStore
// uses builtins/buffer_view.js: viewLength
// uses builtins/date.js: createDate
// uses builtins/map-table.js: addEntry, createTable, findEntry
// uses builtins/map.js: MapConstructor
// uses builtins/regexp.js: createRecentRegExp
// uses builtins/set.js: SetConstructor
// uses builtins/typedarray.js: TypedArrayConstructors, viewOf, viewOfBuffer, wrapView
// uses node/checks.js: isAbsent, needArguments, needObject
// uses node/support.js: hostState

const { entriesOf } = require('internal/collections');

const ErrorPrototypes = {
  __proto__: null,
  EvalError: EvalErrorPrototype, RangeError: RangeErrorPrototype, ReferenceError: ReferenceErrorPrototype,
  SyntaxError: SyntaxErrorPrototype, TypeError: TypeErrorPrototype, URIError: URIErrorPrototype,
};

const RefusedSlots = [
  'webReadable', 'webWritable', 'webTransform', 'promiseState', 'weakMapData', 'weakSetData', 'weakRefTarget', 'cleanupCallback', 'symbolData', 'argumentsData',
  'generator', 'asyncGenerator', 'arrayCursor', 'mapCursor', 'setCursor', 'iteratedString', 'regexpIteration',
];

function refuse() {
  return require('internal/event_target').domException('the value cannot be cloned', 'DataCloneError');
}

function cloneError(error, memory) {
  const copy = createError(ErrorPrototypes[error.name] ?? ErrorPrototype);
  if ($hasOwn(error, 'message')) $defineData(copy, 'message', `${error.message}`, Hidden);
  addEntry(memory, error, copy);
  if ($hasOwn(error, 'cause')) $defineData(copy, 'cause', clone(error.cause, memory), Hidden);
  return copy;
}

// The copy of an object that holds no other values, or undefined.
function cloneSimple(value, memory) {
  if ($hasSlot(value, 'blob')) return $hasSlot(value, 'file') ? callUnknownCode('cloning a File has no model', undefined, []) : value.slice(0, undefined, value.type);
  if ($hasSlot(value, 'keyType')) return callUnknownCode('cloning a key has no model', undefined, []);
  if ($hasSlot(value, 'dateValue')) return createDate($getSlot(value, 'dateValue'), DatePrototype);
  if ($hasSlot(value, 'regexpSource')) return createRecentRegExp($getSlot(value, 'regexpSource'), $getSlot(value, 'regexpFlags'));
  if ($hasSlot(value, 'stringData')) return toObject($getSlot(value, 'stringData'));
  if ($hasSlot(value, 'numberData')) return toObject($getSlot(value, 'numberData'));
  if ($hasSlot(value, 'booleanData')) return toObject($getSlot(value, 'booleanData'));
  if ($hasSlot(value, 'bigintData')) return toObject($getSlot(value, 'bigintData'));
  if ($hasSlot(value, 'bufferStore')) {
    const store = $getSlot(value, 'bufferStore');
    if (store.shared) return createBuffer(store, SharedArrayBufferPrototype);
    if (store.detached) throw refuse();
    const copy = createStore(store.length, store.maxLength, false);
    copyStore(store, 0, copy, store.length);
    return createBuffer(copy, ArrayBufferPrototype);
  }
  if ($hasSlot(value, 'typedArrayName')) {
    const view = viewOf(value);
    return wrapView(viewOfBuffer(view.type, clone(view.buffer, memory), view.byteOffset, viewLength(view)), TypedArrayConstructors[view.type].prototype);
  }
  return $hasSlot(value, 'dataView') ? callUnknownCode('cloning a DataView has no model', undefined, []) : undefined;
}

function cloneCollection(value, memory) {
  const isMap = $hasSlot(value, 'mapData');
  const copy = isMap ? new MapConstructor() : new SetConstructor();
  addEntry(memory, value, copy);
  const entries = entriesOf(value);
  for (let i = 0; i < entries.length; i++) {
    const key = clone(elementAt(entries, i).key, memory);
    addEntry(hostState(copy, isMap ? 'mapData' : 'setData'), key, isMap ? clone(elementAt(entries, i).value, memory) : key);
  }
  return copy;
}

function clone(value, memory) {
  if (typeof value === 'symbol' || typeof value === 'function') throw refuse();
  if ($isUnknown(value) && $anyBoolean()) throw refuse();
  if (!$isObject(value) || $isUnknown(value)) return value;
  const earlier = findEntry(memory, value);
  if (earlier !== undefined) return earlier.value;
  if ($hasSlot(value, 'errorData')) return cloneError(value, memory);
  if ($hasSlot(value, 'mapData') || $hasSlot(value, 'setData')) return cloneCollection(value, memory);
  const simple = cloneSimple(value, memory);
  if (simple !== undefined) {
    addEntry(memory, value, simple);
    return simple;
  }
  if ($isExotic(value) && !$hasSlot(value, 'readsBacking')) throw refuse(); // which lets process.env pass
  for (let i = 0; i < RefusedSlots.length; i++) {
    if ($hasSlot(value, RefusedSlots[i])) throw refuse();
  }
  const copy = $isArray(value) ? [] : {};
  addEntry(memory, value, copy);
  const keys = enumerableOwnKeys(value);
  for (let i = 0; i < keys.length; i++) $init(copy, elementAt(keys, i), clone(value[elementAt(keys, i)], memory));
  if ($isArray(value)) copy.length = value.length;
  return copy;
}

function detach(store) {
  if (store.shared) throw refuse();
  detachStore(store);
}

exports.structuredClone = (list) => {
  needArguments(list, 1);
  const options = argumentAt(list, 1);
  const transfer = isAbsent(options) ? undefined : needObject(options).transfer;
  const moved = transfer === undefined ? [] : iterableToList(transfer);
  for (let i = 0; i < moved.length; i++) {
    if (!$hasSlot(elementAt(moved, i), 'bufferStore')) return callUnknownCode('transferring objects other than buffers has no model', undefined, list);
  }
  const copy = clone(list[0], createTable());
  for (let i = 0; i < moved.length; i++) detach(hostState(elementAt(moved, i), 'bufferStore'));
  return copy;
};
