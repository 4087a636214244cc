// What unknown code can do to the internal state of a date, a regular expression,
// a buffer or an error that it has been given. Other objects say it themselves, with a function
// in the slot 'useEscaped'.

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
  else if ($hasSlot(object, 'useEscaped')) $call($getSlot(object, 'useEscaped'), undefined, object);
  if ($hasSlot(object, 'stack')) changeEscapedStack(object);
}

function changeEscapedStack(error) {
  escapeValue($getSlot(error, 'stack'));
  $setSlot(error, 'stack', $unknown());
}

function useEscapedRegExp(regexp) {
  $assume('unknown code is assumed not to recompile a regular expression that it is given');
  rememberMatch($getSlot(regexp, 'regexpSource'), $getSlot(regexp, 'regexpRunFlags'), $anyString(), $anyInteger(0, MaxStringLength));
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
