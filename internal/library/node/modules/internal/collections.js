// The insides of maps, sets and promises, for the modules that look through any object.

// uses core/define.js: append, appendAll, elementAt
// uses core/promises.js: isPromise, promiseReasonOf, promiseValueOf
// uses node/support.js: hostState

function entriesOf(collection) {
  const table = hostState(collection, $hasSlot(collection, 'mapData') ? 'mapData' : 'setData');
  const entries = [];
  for (let entry = table.head.next; entry !== undefined; entry = entry.next) append(entries, { key: entry.key, value: entry.value });
  return entries;
}

// The values that an object holds other than as properties.
function contentsOf(object) {
  const contents = [];
  if ($hasSlot(object, 'mapData') || $hasSlot(object, 'setData')) {
    const entries = entriesOf(object);
    for (let i = 0; i < entries.length; i++) appendAll(contents, [elementAt(entries, i).key, elementAt(entries, i).value]);
  }
  const state = isPromise(object) ? $getSlot(object, 'promiseState') : undefined;
  if (state === 'fulfilled') append(contents, promiseValueOf(object));
  if (state === 'rejected') append(contents, promiseReasonOf(object));
  return contents;
}

exports.entriesOf = entriesOf;
exports.contentsOf = contentsOf;
