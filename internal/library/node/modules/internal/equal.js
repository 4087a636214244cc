// Deep equality, by the comparison details in the documentation of node:assert.

// uses core/base.js: TypedArrayPrototype
// uses core/conversions.js: isArray
// uses core/define.js: append, elementAt
// uses core/methods.js: getPrototypeOf
// uses core/objects.js: enumerableOwnKeys, hasEnumerableOwnProperty
// uses builtins/object.js: objectToString

const { entriesOf } = require('internal/collections');

const DataSlots = ['dateValue', 'regexpSource', 'regexpFlags', 'numberData', 'stringData', 'booleanData', 'bigintData', 'symbolData'];

function samePrimitive(a, b, strict) {
  if (strict) return $sameValue(a, b);
  // eslint-disable-next-line eqeqeq
  return a == b || (a !== a && b !== b);
}

function comparedKeys(object, strict) {
  const keys = enumerableOwnKeys(object);
  const symbols = strict && !$isExotic(object) ? $ownSymbols(object) : [];
  for (let i = 0; i < symbols.length; i++) {
    if (hasEnumerableOwnProperty(object, elementAt(symbols, i))) append(keys, elementAt(symbols, i));
  }
  return keys;
}

function sameProperties(a, b, strict, path) {
  const keys = comparedKeys(a, strict);
  if (keys.length !== comparedKeys(b, strict).length) return false;
  for (let i = 0; i < keys.length; i++) {
    const key = elementAt(keys, i);
    if (!hasEnumerableOwnProperty(b, key) || !equal(a[key], b[key], strict, path)) return false;
  }
  return true;
}

// Maps and sets have no order here: each entry must have a partner of its own.
function sameEntries(a, b, strict, path) {
  const left = entriesOf(a);
  const right = entriesOf(b);
  if (left.length !== right.length) return false;
  const taken = $create(null);
  for (let i = 0; i < left.length; i++) {
    const { key, value } = elementAt(left, i);
    let j = 0;
    while (j < right.length && (taken[j] || !equal(key, right[j].key, strict, path) || !equal(value, right[j].value, strict, path))) j++;
    if (j >= right.length) return false;
    taken[j] = true;
  }
  return true;
}

function sameInsides(a, b, strict, path) {
  if (isArray(a)) return isArray(b) && a.length === b.length;
  for (let i = 0; i < DataSlots.length; i++) {
    if (!$sameValue($getSlot(a, DataSlots[i]), $getSlot(b, DataSlots[i]))) return false;
  }
  if ($hasSlot(a, 'dateValue')) return $getSlot(a, 'dateValue') === $getSlot(b, 'dateValue');
  if ($hasSlot(a, 'regexpSource')) return a.lastIndex === b.lastIndex;
  if ($hasSlot(a, 'mapData')) return $hasSlot(b, 'mapData') && sameEntries(a, b, strict, path);
  if ($hasSlot(a, 'setData')) return $hasSlot(b, 'setData') && sameEntries(a, b, strict, path);
  if ($hasSlot(a, 'errorData')) {
    return a.message === b.message && a.name === b.name && equal(a.cause, b.cause, strict, path) && equal(a.errors, b.errors, strict, path);
  }
  if (!strict && $hasSlot(a, 'typedArrayName')) return !$call(TypedArrayPrototype.includes, a, NaN);
  if ($hasSlot(a, 'bufferStore') || $hasSlot(a, 'dataView')) return require('internal/buffer').bytesOf(a) === require('internal/buffer').bytesOf(b);
  return !$hasSlot(a, 'url') || a.href === b.href;
}

// `path` links the pairs that are being compared, so that a cycle ends.
function equal(a, b, strict, path) {
  if (typeof a !== 'object' || a === null) return (typeof b !== 'object' || b === null) && samePrimitive(a, b, strict);
  if (typeof b !== 'object' || b === null) return false;
  if ($isUnknown(a) || $isUnknown(b)) return $anyBoolean();
  if (a === b) return true;
  for (let pair = path; pair !== undefined; pair = pair.outer) {
    if (pair.a === a || pair.b === b) return (pair.a === a && pair.b === b) || $anyBoolean();
  }
  if ((strict && getPrototypeOf(a) !== getPrototypeOf(b)) || objectToString(a) !== objectToString(b)) return false;
  const inner = { a, b, outer: path };
  return sameInsides(a, b, strict, inner) && sameProperties(a, b, strict, inner);
}

exports.isDeepEqual = (a, b, strict) => equal(a, b, strict, undefined);
