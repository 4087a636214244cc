// The source text of JSON: JSON.rawJSON, and the third argument of a reviver.

// uses core/base.js: Enumerable
// uses core/define.js: defineMethods, elementAt
// uses core/errors.js: syntaxError
// uses core/exotic.js: indexKeys
// uses core/objects.js: enumerableOwnKeys
// uses builtins/json.js: internalizeJSONProperty, parseJSON, storeRevived

// A JSON text of the same shape, in which each primitive is a string that holds its own text.
const nativeQuotePrimitives = $leaf('string', (text) => {
  const tokens = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[^\s"[\]{},:]+/g;
  return text.replace(tokens, (token, string, colon) => (colon === undefined ? JSON.stringify(token) : token));
});
const nativeIsRawJSON = $leaf('boolean', (text) => {
  try {
    return !/^[\t\n\r [{]|[\t\n\r ]$/.test(text) && JSON.parse(text) !== undefined;
  } catch {
    return false;
  }
});
const nativeMayUseThis = $leaf('boolean', (source) => source === undefined || /this|eval|\\u/.test(source));

const PlainJSONParse = GlobalObject.JSON.parse;

defineMethods('JSON', GlobalObject.JSON, {
  parse(text, reviver) {
    if (typeof reviver !== 'function') return parseJSON(`${text}`);
    return reviveWithSources(`${text}`, reviver);
  },
  rawJSON(value) {
    const text = `${value}`;
    if (!nativeIsRawJSON(text)) throw syntaxError('the text is not a JSON primitive');
    const raw = $create(null);
    $setSlot(raw, 'rawJSON', text);
    $defineData(raw, 'rawJSON', text, Enumerable);
    $preventExtensions(raw);
    return raw;
  },
  isRawJSON(value) {
    return $isUnknown(value) ? $anyBoolean() : $hasSlot(value, 'rawJSON');
  },
});

function reviveWithSources(text, reviver) {
  if ($isKnown(text)) {
    const value = parseJSON(text);
    return reviveParsed({ '': value }, '', parseRecordOf(value, parseJSON(nativeQuotePrimitives(text))), reviver);
  }
  // A primitive lacks its source only if the reviver has put it there, through this.
  const id = $functionId(reviver);
  const mayReplace = id < 0 || nativeMayUseThis($host('sourceText?', id));
  return PlainJSONParse(text, function (key, value) {
    return $call(reviver, this, key, value, $isObject(value) || (mayReplace && $anyBoolean()) ? {} : { source: $anyString() });
  });
}

// A value as it was parsed, with its source or the records of its members.
function parseRecordOf(value, sources) {
  if (!$isObject(value)) return { value, source: sources, members: undefined };
  const members = $create(null);
  const keys = $enumerableKeys(value);
  for (let i = 0; i < keys.length; i++) {
    const key = elementAt(keys, i);
    $init(members, key, parseRecordOf($ownValue(value, key), $ownValue(sources, key)));
  }
  return { value, source: undefined, members };
}

// InternalizeJSONProperty. What the reviver has put in place of a member has no sources.
function reviveParsed(holder, name, record, reviver) {
  const value = holder[name];
  if (record === undefined || !$sameValue(record.value, value)) {
    return internalizeJSONProperty({ [name]: value }, name, replacedReviver(holder, value, reviver));
  }
  if (!$isObject(value)) return $call(reviver, holder, name, value, { source: record.source });
  const keys = $isArray(value) ? indexKeys(value.length) : enumerableOwnKeys(value);
  for (let i = 0; i < keys.length; i++) {
    const key = elementAt(keys, i);
    storeRevived(value, key, reviveParsed(value, key, record.members[key], reviver));
  }
  return $call(reviver, holder, name, value, {});
}

// The walk over a replaced member starts from a holder of our own, so that the member is read only once.
function replacedReviver(holder, member, reviver) {
  return function (key, value) {
    return $call(reviver, $sameValue(value, member) ? holder : this, key, value, {});
  };
}
