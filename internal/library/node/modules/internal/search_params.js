// URLSearchParams (URL Standard 6.2). Its record has the pairs, and the record of its URL if it has one.

// uses core/base.js: TypeErrorPrototype
// uses core/define.js: append, appendAll, argumentAt, defineToStringTag, elementAt, listFrom, listIncludes
// uses core/objects.js: enumerableOwnKeys
// uses builtins/map-table.js: forgetMembers
// uses node/checks.js: needArguments
// uses node/leaves-text.js: hostDecode, hostEncode, hostIndexOf, hostPercentDecode, hostPercentEncode, hostReplace
// uses node/leaves-text.js: hostSlice, hostSplit
// uses node/support.js: assignMembers, hostState, nodeError

const { pair, usv, pairsFrom, anyPairs, valuesOf, without, sortedByName, defineIteration } = require('internal/pairs');

function decode(text) {
  return hostDecode(hostPercentDecode(hostEncode(hostReplace(text, '\\+', ' '), 'utf8')), 'utf8');
}

function encode(text) {
  return hostReplace(hostPercentEncode(hostEncode(text, 'utf8'), '[^\\w*. -]'), ' ', '+');
}

function parseQuery(query) {
  if (!$isKnown(query)) return anyPairs();
  const pairs = [];
  const pieces = hostSplit(query, '&');
  for (let i = 0; i < pieces.length; i++) {
    const cut = hostIndexOf(`${pieces[i]}=`, '=', 0);
    if (pieces[i] !== '') append(pairs, pair(decode(hostSlice(pieces[i], 0, cut)), decode(hostSlice(pieces[i], cut + 1, undefined))));
  }
  return pairs;
}

function serialize(pairs) {
  let text = '';
  for (let i = 0; i < pairs.length; i++) text += `${i === 0 ? '' : '&'}${encode(elementAt(pairs, i).name)}=${encode(elementAt(pairs, i).value)}`;
  return text;
}

function pairsOf(params) {
  return hostState(params, 'searchParams').pairs;
}

function update(params, pairs) {
  const state = hostState(params, 'searchParams');
  forgetMembers(state);
  state.pairs = pairs;
  if (state.url !== undefined) state.url.query = serialize(pairs) || null;
}

const invalidTuple = (reason) => nodeError(TypeErrorPrototype, 'ERR_INVALID_TUPLE', reason);

class URLSearchParams {
  constructor(init = undefined) {
    const pairs = $isObject(init) ? pairsFrom(init, (record) => enumerableOwnKeys(record), invalidTuple) : parseQuery(init === undefined || init === null ? '' : hostReplace(`${init}`, '^\\?', ''));
    $setSlot(this, 'searchParams', { pairs, url: undefined });
  }
}

assignMembers('URLSearchParams.prototype', URLSearchParams.prototype, {
  get size() {
    return pairsOf(this).length;
  },
  append(name, value) {
    needArguments(arguments, 2);
    update(this, appendAll(listFrom(pairsOf(this), 0), [pair(usv(name), usv(value))]));
  },
  delete(name, value = undefined) {
    needArguments(arguments, 1);
    update(this, without(pairsOf(this), usv(name), value === undefined ? undefined : usv(value)));
  },
  get(name) {
    needArguments(arguments, 1);
    return argumentAt(valuesOf(pairsOf(this), usv(name)), 0) ?? ($knows('has', this, name) ? $unreachable() : null);
  },
  getAll(name) {
    needArguments(arguments, 1);
    return valuesOf(pairsOf(this), usv(name));
  },
  has(name, value = undefined) {
    needArguments(arguments, 1);
    const values = valuesOf(pairsOf(this), usv(name));
    if (value === undefined ? values.length === 0 : !listIncludes(values, usv(value))) return false;
    if (typeof name === 'string') $learn('has', this, name);
    return true;
  },
  set(name, value) {
    needArguments(arguments, 2);
    const fresh = pair(usv(name), usv(value));
    const pairs = pairsOf(this);
    const before = [];
    while (before.length < pairs.length && elementAt(pairs, before.length).name !== fresh.name) append(before, elementAt(pairs, before.length));
    const after = without(listFrom(pairs, before.length), fresh.name, undefined);
    update(this, appendAll(appendAll(before, [fresh]), after));
    if (typeof name === 'string') $learn('has', this, name);
  },
  sort() {
    update(this, sortedByName(pairsOf(this)));
  },
  toString() {
    return serialize(pairsOf(this));
  },
});
defineIteration('URLSearchParams', URLSearchParams.prototype, pairsOf);
defineToStringTag(URLSearchParams.prototype, 'URLSearchParams');

exports.URLSearchParams = URLSearchParams;
exports.parseQuery = parseQuery;
