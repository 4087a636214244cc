// Headers (Fetch Standard 5.1).

// uses core/define.js: append, appendAll, defineToStringTag, elementAt, listFrom
// uses core/errors.js: requireObject, typeError
// uses core/objects.js: enumerableOwnKeys
// uses node/checks.js: needArguments
// uses node/leaves-text.js: hostLowerCase, hostMatches, hostReplace
// uses node/support.js: assignMembers, hostState

const { pair, pairsFrom, anyPairs, valuesOf, without, sortedByName, defineIteration } = require('internal/pairs');

function headerName(name) {
  const text = hostLowerCase(`${name}`);
  if (!hostMatches(text, "^[\\w!#$%&'*+.^`|~-]+$")) throw typeError('the name of the header is not valid');
  return text;
}

function header(name, value) {
  const text = hostReplace(`${value}`, '^[\\t\\n\\r ]+|[\\t\\n\\r ]+$', '');
  if (hostMatches(text, '[\\0\\n\\r]|[^\\0-\\xff]')) throw typeError('the value of the header is not valid');
  return pair(headerName(name), text);
}

// Node takes the names of an ordinary object that are not enumerable too.
function namesOf(record) {
  return $isExotic(record) ? enumerableOwnKeys(record) : $ownNames(record);
}

function stateOf(headers) {
  return hostState(headers, 'headers');
}

function changeable(headers) {
  if (stateOf(headers).immutable) throw typeError('the headers cannot be changed');
  return stateOf(headers);
}

class Headers {
  constructor(init = undefined) {
    const given = init === undefined ? [] : pairsFrom(requireObject(init), namesOf, (reason) => typeError(reason));
    const pairs = [];
    for (let i = 0; i < given.length; i++) append(pairs, header(elementAt(given, i).name, elementAt(given, i).value));
    $setSlot(this, 'headers', { pairs, immutable: false });
  }

  append(name, value) {
    needArguments(arguments, 2);
    append(changeable(this).pairs, header(name, value));
  }

  delete(name) {
    needArguments(arguments, 1);
    changeable(this).pairs = without(stateOf(this).pairs, headerName(name), undefined);
  }

  get(name) {
    needArguments(arguments, 1);
    return combined(stateOf(this).pairs, headerName(name));
  }

  has(name) {
    needArguments(arguments, 1);
    return valuesOf(stateOf(this).pairs, headerName(name)).length > 0;
  }

  set(name, value) {
    needArguments(arguments, 2);
    const fresh = header(name, value);
    changeable(this).pairs = appendAll(without(stateOf(this).pairs, fresh.name, undefined), [fresh]);
  }

  getSetCookie() {
    return valuesOf(stateOf(this).pairs, 'set-cookie');
  }
}

function combined(pairs, name) {
  const values = valuesOf(pairs, name);
  let text = null;
  for (let i = 0; i < values.length; i++) text = text === null ? elementAt(values, i) : `${text}${name === 'cookie' ? ';' : ','} ${elementAt(values, i)}`;
  return text;
}

defineIteration('Headers', Headers.prototype, (headers) => {
  if (!$isKnown(stateOf(headers).pairs.length)) return anyPairs();
  const sorted = sortedByName(stateOf(headers).pairs);
  const merged = [];
  for (let i = 0; i < sorted.length; i++) {
    const { name } = sorted[i];
    if (name === 'set-cookie') append(merged, sorted[i]);
    else if (i === 0 || sorted[i - 1].name !== name) append(merged, pair(name, combined(sorted, name)));
  }
  return merged;
});

function anyHeaders(immutable) {
  const headers = new Headers();
  stateOf(headers).pairs = anyPairs();
  stateOf(headers).immutable = immutable;
  return headers;
}

function addHeader(headers, name, value) {
  append(stateOf(headers).pairs, pair(name, value));
}

function frozen(headers) {
  stateOf(headers).immutable = true;
  return headers;
}

function copyOf(headers) {
  const copy = new Headers();
  stateOf(copy).pairs = listFrom(stateOf(headers).pairs, 0);
  stateOf(copy).immutable = stateOf(headers).immutable;
  return copy;
}

defineToStringTag(Headers.prototype, 'Headers');
assignMembers('global', exports, { Headers, anyHeaders, addHeader, frozen, copyOf });
