// What typed arrays and data views share. A view is { buffer, store, type, size,
// byteOffset, first, declared, fixed }: first is the offset in elements, declared
// the length in elements or TracksLength, and fixed the length if only detaching
// can change it, or else -1.

// uses core/errors.js: typeError
// uses core/unknown.js: unknownObject
// uses builtins/buffer.js: anyStore
// uses builtins/buffer_store.js: admitType, elementSize, isBigIntType, readBytes, writeBytes

const TracksLength = -1;
const OutOfBounds = -1;

function createView(buffer, store, type, byteOffset, declared) {
  const size = elementSize(type);
  admitType(store, type);
  return { buffer, store, type, size, byteOffset, first: (byteOffset / size) >>> 0, declared, fixed: store.maxLength < 0 ? declared : -1 };
}

// The view of a typed array or data view that unknown code has made.
function anyView(type) {
  const length = $anyInteger(0, 4294967296);
  const store = anyStore($anyBoolean());
  return { buffer: unknownObject(), store, type, size: elementSize(type), byteOffset: length, first: length, declared: length, fixed: length };
}

// The length in elements, or OutOfBounds if the buffer is detached or has shrunk too far.
function viewLengthOrOut(view) {
  if (view.store.detached) return OutOfBounds;
  if (view.fixed >= 0) return view.fixed;
  const room = view.store.length - view.byteOffset;
  if (room < 0) return OutOfBounds;
  if (view.declared < 0) return (room / view.size) >>> 0;
  return view.declared * view.size <= room ? view.declared : OutOfBounds;
}

function viewLength(view) {
  const length = viewLengthOrOut(view);
  return length < 0 ? 0 : length;
}

function validViewLength(view) {
  const length = viewLengthOrOut(view);
  if (length < 0) throw typeError(view.store.detached ? 'the buffer is detached' : 'the view is outside its buffer');
  return length;
}

// index is in range.
function readElement(view, index) {
  const store = view.store;
  const type = view.type;
  if (store.type !== type) return readBytes(store.cells, view.byteOffset + index * view.size, type, true);
  return store.cells[view.first + index] ?? (isBigIntType(type) ? 0n : 0);
}

// index is in range, and element comes from toElement.
function writeElement(view, index, element) {
  const store = view.store;
  if (store.type === view.type) store.cells[view.first + index] = element;
  else writeBytes(store.cells, view.byteOffset + index * view.size, view.type, element, true);
}

// The store of the buffer that a view's constructor is given.
function viewedStore(buffer) {
  if ($hasSlot(buffer, 'bufferStore')) return $getSlot(buffer, 'bufferStore');
  if (!$isUnknown(buffer) || $anyBoolean()) throw typeError('the argument is not a buffer');
  $assume('a buffer that unknown code has made is assumed not to change while it is viewed here');
  return anyStore($anyBoolean());
}
