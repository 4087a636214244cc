// What unknown code can do to the internal state of a date, a regular expression
// or a buffer that it has been given.

// uses core/base.js: MaxArrayLength
// uses core/unknown.js: escapeValue
// uses builtins/buffer_store.js: ByteType, MaxBufferSize, isBigIntType, toElement
// uses builtins/date_time.js: anyTime
// uses builtins/regexp_legacy.js: rememberMatch
// uses builtins/string.js: MaxStringLength
// uses builtins/typedarray.js: viewOf

function changeEscapedData(object) {
  if ($hasSlot(object, 'dateValue')) $setSlot(object, 'dateValue', $oneOf(anyTime(), NaN));
  else if ($hasSlot(object, 'regexpSource')) useEscapedRegExp(object);
  else if ($hasSlot(object, 'bufferStore')) changeEscapedStore($getSlot(object, 'bufferStore'));
  else if ($hasSlot(object, 'typedArrayView')) changeEscapedView(viewOf(object));
  else if ($hasSlot(object, 'dataView')) changeEscapedView($getSlot(object, 'dataView'));
}

function useEscapedRegExp(regexp) {
  $assume('unknown code is assumed not to recompile a regular expression that it is given');
  rememberMatch($getSlot(regexp, 'regexpMatcher'), $getSlot(regexp, 'regexpFlags'), $anyString(), $anyInteger(0, MaxStringLength));
}

function changeEscapedView(view) {
  escapeValue(view.buffer);
  changeEscapedStore(view.store);
}

function changeEscapedStore(store) {
  $assume('unknown code is assumed not to detach a buffer that it is given');
  if (store.type === undefined) store.type = ByteType;
  const type = store.type;
  const element = toElement(type, isBigIntType(type) ? $anyBigInt() : $anyNumber());
  while ($anyBoolean()) $init(store.cells, $anyInteger(0, MaxArrayLength), element);
  if (store.maxLength < 0) return;
  const length = $anyInteger(0, MaxBufferSize);
  if (length <= store.maxLength) store.length = length;
}
