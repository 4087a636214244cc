// JSON.stringify (ECMA-262 §25.5.2).

// uses core/base.js: Accessor
// uses core/conversions.js: isArray
// uses core/define.js: append, elementAt, listIncludes
// uses core/errors.js: typeError
// uses core/objects.js: enumerableOwnKeys, lengthOfArrayLike
// uses core/unknown.js: UnknownObjectUse, callUnknownCode
// uses builtins/json.js: anyJSONKey
// uses builtins/number.js: isFiniteNumber

const CircularJSON = 'a circular structure cannot be written as JSON';

const nativeQuoteJSON = $leaf('string', (s) => JSON.stringify(s));
const nativeJSONGap = $leaf('string', (space) => (typeof space === 'string' ? space.slice(0, 10) : ' '.repeat(Math.max(0, Math.min(10, space)) || 0)));

function stringifyJSON(value, replacer, space) {
  const isFunction = typeof replacer === 'function';
  const keys = !isFunction && isArray(replacer) ? allowedJSONKeys(replacer) : undefined;
  const spacing = jsonSpacing(space);
  const style = {
    replacer: isFunction ? replacer : undefined,
    keys,
    gap: spacing === '' ? '' : nativeJSONGap(spacing),
    compact: typeof spacing === 'number' ? !(spacing > 0) : spacing === '', // V8 breaks lines for a fraction too
  };
  return serializeJSONValue(style, isFunction ? { '': value } : undefined, '', value, '\n', undefined);
}

function allowedJSONKeys(list) {
  const keys = [];
  const length = lengthOfArrayLike(list);
  for (let i = 0; i < length; i++) {
    const item = list[i];
    if (typeof item !== 'string' && typeof item !== 'number' && !$hasSlot(item, 'stringData') && !$hasSlot(item, 'numberData')) continue;
    const key = `${item}`;
    if (!listIncludes(keys, key)) append(keys, key);
  }
  return keys;
}

function jsonSpacing(space) {
  if (typeof space === 'number' || $hasSlot(space, 'numberData')) return +space;
  if (typeof space === 'string' || $hasSlot(space, 'stringData')) return `${space}`;
  return $isUnknown(space) ? $anyString() : '';
}

// SerializeJSONProperty, given the property's value. A key may be a number. newline
// is a line end and the indentation; ancestors links the objects being written.
function serializeJSONValue(style, holder, key, member, newline, ancestors) {
  const value = prepareJSONValue(style, holder, key, member);
  if (!$isObject(value)) return serializeJSONPrimitive(value);
  if ($isUnknown(value)) return serializeUnknownObject(style, value);
  if ($hasSlot(value, 'rawJSON')) return $getSlot(value, 'rawJSON');
  for (let link = ancestors; link !== undefined; link = link.parent) {
    const circular = link.object === value;
    if (!$isKnown(circular)) return serializeAnyJSONGraph(style, value);
    if (circular) throw typeError(CircularJSON);
  }
  const path = { object: value, parent: ancestors };
  if ($isArray(value)) return serializeJSONArray(style, value, newline, path);
  if (!$isExotic(value)) return serializeJSONObject(style, value, newline, path);
  return isArray(value) ? serializeJSONArray(style, value, newline, path) : serializeJSONObject(style, value, newline, path);
}

// Applies toJSON and the replacer, and gives a primitive or an object whose members are to be written.
function prepareJSONValue(style, holder, key, value) {
  if ($isObject(value) || typeof value === 'bigint') {
    const toJSON = value.toJSON;
    if (typeof toJSON === 'function') value = $call(toJSON, value, `${key}`);
  }
  const replacer = style.replacer;
  if (replacer !== undefined) value = $call(replacer, holder, `${key}`, value);
  if (!$isObject(value)) return value;
  if ($isUnknown(value)) return value;
  if (typeof value === 'function') return undefined;
  if ($hasSlot(value, 'numberData')) return +value;
  if ($hasSlot(value, 'stringData')) return `${value}`;
  if ($hasSlot(value, 'booleanData')) return $getSlot(value, 'booleanData');
  return $hasSlot(value, 'bigintData') ? $getSlot(value, 'bigintData') : value;
}

// For an object that may contain itself. Recursion would not end, so a loop
// visits the members of all that it leads to, in any order.
function serializeAnyJSONGraph(style, root) {
  let reached = root;
  while ($anyBoolean()) {
    // The keys of the exotic objects stay apart from those of the others.
    const value = $isExotic(reached) ? prepareAnyJSONMember(style, reached) : prepareAnyJSONMember(style, reached);
    if (!$isObject(value)) serializeJSONPrimitive(value);
    else if ($isUnknown(value)) serializeUnknownObject(style, value);
    else reached = $oneOf(reached, value);
  }
  if ($anyBoolean()) throw typeError(CircularJSON);
  return $anyString();
}

/** @param {{keys?: string[], replacer?: Function}} style @param {object} object @returns {unknown} what prepareJSONValue makes of any one member */
function prepareAnyJSONMember(style, object) {
  const key = anyJSONKey(object, style.keys);
  if (key === undefined) return undefined;
  if (typeof key !== 'string' || style.keys !== undefined || $isExotic(object)) return prepareJSONValue(style, object, key, object[key]);
  // The key is one of its own, whatever else that name might find.
  if (!($ownFlags(object, key) & Accessor)) return prepareJSONValue(style, object, key, $ownValue(object, key));
  const getter = $ownGetter(object, key);
  return prepareJSONValue(style, object, key, getter === undefined ? undefined : $call(getter, object));
}

function serializeUnknownObject(style, object) {
  callUnknownCode(UnknownObjectUse, object, [style.replacer]);
  return $oneOf($anyString(), undefined);
}

function serializeJSONPrimitive(value) {
  if (typeof value === 'string') return nativeQuoteJSON(value);
  if (typeof value === 'number') return isFiniteNumber(value) ? `${value}` : 'null';
  if (typeof value === 'boolean' || value === null) return `${value}`;
  if (typeof value === 'bigint') throw typeError('a BigInt cannot be written as JSON');
  return undefined;
}

// SerializeJSONObject
function serializeJSONObject(style, object, newline, ancestors) {
  const keys = style.keys ?? enumerableOwnKeys(object);
  const compact = style.compact;
  const inner = compact ? '' : newline + style.gap;
  let members = '';
  for (let i = 0; i < keys.length; i++) {
    const key = elementAt(keys, i);
    const text = serializeJSONValue(style, object, key, object[key], inner, ancestors);
    if (text !== undefined) members += `${members === '' ? '' : ','}${inner}${nativeQuoteJSON(key)}${compact ? ':' : ': '}${text}`;
  }
  return `{${members}${compact || members === '' ? '' : newline}}`;
}

// SerializeJSONArray
function serializeJSONArray(style, array, newline, ancestors) {
  const length = lengthOfArrayLike(array);
  const compact = style.compact;
  const inner = compact ? '' : newline + style.gap;
  let elements = '';
  for (let i = 0; i < length; i++) {
    elements += `${i === 0 ? '' : ','}${inner}${serializeJSONValue(style, array, i, array[i], inner, ancestors) ?? 'null'}`;
  }
  return `[${elements}${compact || length === 0 ? '' : newline}]`;
}
