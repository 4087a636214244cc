// What unknown code can do with the state in an object's slots. The engines see
// only to its properties.

// uses core/base.js: Embedder, RegExpStringIteratorPrototype, StringIteratorPrototype
// uses core/define.js: elementAt
// uses core/exotic.js: backingOf
// uses core/methods.js: ownKeys
// uses core/promises.js: subscribeToPromise
// uses core/unknown.js: escapeValue, unknownObject
// uses language/coroutines.js: ResumeNext, ResumeReturn, asyncGeneratorEnqueue, generatorResume
// uses builtins/array-iterator.js: advanceArrayCursor
// uses builtins/escaped_data.js: changeEscapedData
// uses builtins/map-table.js: addEntry, advanceTableCursor, findEntry, removeEntry

// Any one step that the object's built-in methods allow.
function useEscapedState(o) {
  if ($isExotic(o)) useEscapedExotic(o);
  if ($hasSlot(o, 'mapData')) useEscapedTable($getSlot(o, 'mapData'));
  if ($hasSlot(o, 'setData')) useEscapedTable($getSlot(o, 'setData'));
  if ($hasSlot(o, 'weakMapData')) useEscapedDictionary($getSlot(o, 'weakMapData'));
  if ($hasSlot(o, 'weakSetData')) useEscapedDictionary($getSlot(o, 'weakSetData'));
  if ($hasSlot(o, 'weakRefTarget')) escapeValue($getSlot(o, 'weakRefTarget'));
  if ($hasSlot(o, 'mapCursor')) escapeValue(advanceTableCursor($getSlot(o, 'mapCursor')));
  if ($hasSlot(o, 'setCursor')) escapeValue(advanceTableCursor($getSlot(o, 'setCursor')));
  if ($hasSlot(o, 'arrayCursor')) escapeValue(advanceArrayCursor($getSlot(o, 'arrayCursor')));
  if ($hasSlot(o, 'promiseState')) subscribeToPromise(o, (value) => escapeValue(value), (reason) => escapeValue(reason));
  if ($hasSlot(o, 'generator')) escapeValue(generatorResume(o, $anyInteger(ResumeNext, ResumeReturn), $unknown(), $here()));
  if ($hasSlot(o, 'asyncGenerator')) escapeValue(asyncGeneratorEnqueue(o, $anyInteger(ResumeNext, ResumeReturn), $unknown(), $here()));
  if ($hasSlot(o, 'iteratedString')) $call(StringIteratorPrototype.next, o);
  if ($hasSlot(o, 'regexpIteration')) escapeValue($call(RegExpStringIteratorPrototype.next, o));
  changeEscapedData(o);
  Embedder.useEscapedState?.(o);
}

function useEscapedExotic(o) {
  if ($hasSlot(o, 'proxyTarget')) {
    escapeValue($getSlot(o, 'proxyTarget'));
    escapeValue($getSlot(o, 'proxyHandler'));
    return;
  }
  if ($hasSlot(o, 'backing')) escapeValue(backingOf(o));
  if ($hasSlot(o, 'typedArrayView') || $hasSlot(o, 'stringData')) return;
  // A module namespace leads to variables.
  const keys = ownKeys(o);
  for (let i = 0; i < keys.length; i++) escapeValue(o[elementAt(keys, i)]);
}

function useEscapedTable(table) {
  for (let entry = table.head.next; entry !== undefined; entry = entry.next) {
    escapeValue(entry.key);
    escapeValue(entry.value);
  }
  removeEntry(table, $unknown());
  const entry = findEntry(table, $unknown());
  if (entry !== undefined) entry.value = $unknown();
  else addEntry(table, $unknown(), $unknown());
}

function useEscapedDictionary(dictionary) {
  const identity = $identity(unknownObject());
  escapeValue(dictionary[identity]);
  $remove(dictionary, identity);
  $init(dictionary, identity, $unknown());
}
