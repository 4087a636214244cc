// The JSON object (ECMA-262 §25.5), and how it parses.

// uses core/base.js: Accessor, MaxSafeInteger
// uses core/conversions.js: isArray
// uses core/define.js: defineGlobal, defineMethods, defineToStringTag, elementAt
// uses core/errors.js: syntaxError
// uses core/methods.js: deleteProperty
// uses core/objects.js: createDataProperty, enumerableOwnKeys, lengthOfArrayLike
// uses builtins/json_stringify.js: stringifyJSON
// uses builtins/string.js: MaxStringLength

const nativeIsJSON = $leaf('boolean', (text) => {
  try {
    return JSON.parse(text) !== undefined;
  } catch {
    return false;
  }
});
// undefined for an array or an object.
const nativeParseJSONPrimitive = $leaf('undefined|null|boolean|number|string', (text) => {
  try {
    const value = JSON.parse(text);
    return Object(value) === value ? undefined : value;
  } catch {
    return null;
  }
});

// JSON.parse without a reviver.
function parseJSON(text) {
  if ($isKnown(text)) {
    const value = $parseJSON(text);
    if (value === undefined) throw syntaxError('the text is not JSON');
    return value;
  }
  if (!nativeIsJSON(text)) throw syntaxError('the text is not JSON');
  const primitive = nativeParseJSONPrimitive(text);
  return primitive === undefined ? anyJSONValue() : primitive;
}

// Each turn of the loop nests one level deeper, so its fixpoint is every JSON value.
function anyJSONValue() {
  let value = $oneOf(null, $anyBoolean(), $anyNumber(), $anyString());
  while ($anyBoolean()) {
    const object = {};
    while ($anyBoolean()) $init(object, $anyString(), value);
    value = $oneOf(value, object, $anyArray(value, 0, MaxStringLength));
  }
  return value;
}

// InternalizeJSONProperty
function internalizeJSONProperty(holder, name, reviver) {
  const value = holder[name];
  if (!$isKnown(value)) {
    if ($isObject(value)) reviveAnyJSONGraph(value, reviver);
  } else if (isArray(value)) {
    const length = lengthOfArrayLike(value);
    for (let i = 0; i < length; i++) storeRevived(value, i, internalizeJSONProperty(value, `${i}`, reviver));
  } else if ($isObject(value)) {
    const keys = enumerableOwnKeys(value);
    for (let i = 0; i < keys.length; i++) {
      const key = elementAt(keys, i);
      storeRevived(value, key, internalizeJSONProperty(value, key, reviver));
    }
  }
  return $call(reviver, holder, name, value);
}

// An unknown value may be of any depth, so a loop revives the members of all that it leads to, in any order.
function reviveAnyJSONGraph(root, reviver) {
  // Otherwise an unknown key could bring in all that Object.prototype has.
  $assume('the reviver of unknown JSON is assumed not to delete members before they are revived');
  let reached = root;
  while ($anyBoolean()) {
    // The test keeps the keys of objects away from arrays.
    const member = $isArray(reached) ? reviveAnyMember(reached, reviver) : reviveAnyMember(reached, reviver);
    if ($isObject(member)) reached = $oneOf(reached, member);
  }
}

// Gives the member as it was.
function reviveAnyMember(holder, reviver) {
  const key = anyJSONKey(holder, undefined);
  if (key === undefined) return undefined;
  const flags = $isExotic(holder) ? Accessor : $ownFlags(holder, key);
  if (flags === 0) return undefined;
  const member = flags & Accessor ? holder[key] : $ownValue(holder, key);
  storeRevived(holder, key, $call(reviver, holder, `${key}`, member));
  return member;
}

// Any one key that a walk over object visits, or undefined. keys, if given, are those of a plain object.
function anyJSONKey(object, keys) {
  const index = $anyInteger(0, MaxSafeInteger);
  if ($isArray(object)) return index < object.length ? index : undefined;
  if (isArray(object)) return index < lengthOfArrayLike(object) ? index : undefined;
  const names = keys ?? enumerableOwnKeys(object);
  return index < names.length ? elementAt(names, index) : undefined;
}

function storeRevived(object, key, revived) {
  if (revived === undefined) deleteProperty(object, key);
  else createDataProperty(object, key, revived);
}

defineToStringTag(defineGlobal('JSON', defineMethods('JSON', {}, {
  parse(text, reviver) {
    const value = parseJSON(`${text}`);
    return typeof reviver === 'function' ? internalizeJSONProperty({ '': value }, '', reviver) : value;
  },
  stringify(value, replacer, space) {
    return stringifyJSON(value, replacer, space);
  },
})), 'JSON');
