// node:querystring

// uses core/base.js: URIErrorPrototype
// uses core/conversions.js: isArray
// uses core/define.js: append, elementAt
// uses core/objects.js: enumerableOwnKeys
// uses builtins/uri.js: codeURI
// uses node/leaves-text.js: hostDecode, hostEncode, hostIndexOf, hostMatches, hostPercentDecode, hostPercentEncode
// uses node/leaves-text.js: hostReplace, hostSlice, hostWellFormed
// uses node/support.js: assignMembers, nodeError, optionOf, splitText

function escape(value) {
  const text = `${value}`;
  if (hostWellFormed(text) !== text) {
    // A lone surrogate is fused with the unit after it, if there is one.
    if ($anyBoolean()) throw nodeError(URIErrorPrototype, 'ERR_INVALID_URI', 'the text has a lone surrogate');
    return $anyString();
  }
  return hostPercentEncode(hostEncode(text, 'utf8'), "[^\\w!'()*.~-]");
}

function unescape(value, decodeSpaces) {
  const text = `${value}`;
  if (!$isKnown(text)) return $anyString();
  try {
    return codeURI('decodeURIComponent', text);
  } catch {
    return hostDecode(hostPercentDecode(hostEncode(decodeSpaces ? hostReplace(text, '\\+', ' ') : text, 'latin1')), 'utf8');
  }
}

function primitiveText(value) {
  if (typeof value === 'number') return value - value === 0 ? `${value}` : '';
  return typeof value === 'string' || typeof value === 'bigint' || typeof value === 'boolean' ? `${value}` : '';
}

function stringify(object, separator, equals, options) {
  if (typeof object !== 'object' || object === null) return '';
  const custom = optionOf(options, 'encodeURIComponent');
  const encode = typeof custom === 'function' ? custom : exports.escape;
  const keys = enumerableOwnKeys(object);
  let text = '';
  for (let i = 0; i < keys.length; i++) {
    const value = object[elementAt(keys, i)];
    const prefix = encode(elementAt(keys, i)) + (equals || '=');
    const values = isArray(value) ? value : [value];
    for (let j = 0; j < values.length; j++) {
      text += (text === '' ? '' : separator || '&') + prefix + encode(primitiveText(values[j]));
    }
  }
  return text;
}

function parse(text, separator, equals, options) {
  const result = $create(null);
  if (typeof text !== 'string' || text === '') return result;
  const custom = optionOf(options, 'decodeURIComponent') ?? exports.unescape;
  const decode = (part) => {
    if (part === '') return part;
    if (custom !== unescape) {
      try {
        return custom(hostReplace(part, '\\+', '%20'));
      } catch {
        // The default decoder takes over.
      }
    }
    const spaced = hostReplace(part, '\\+', ' ');
    return hostMatches(spaced, '%[\\da-fA-F]{2}') ? unescape(spaced) : spaced;
  };
  const maxKeys = optionOf(options, 'maxKeys');
  const limit = typeof maxKeys !== 'number' ? 1000 : maxKeys > 0 ? maxKeys : 1 / 0;
  const sign = equals ? `${equals}` : '=';
  const pairs = splitText(text, separator ? `${separator}` : '&');
  for (let i = 0; i < pairs.length && i < limit; i++) {
    const pair = elementAt(pairs, i);
    if (pair === '') continue;
    const cut = hostIndexOf(pair, sign, 0);
    const key = decode(cut < 0 ? pair : hostSlice(pair, 0, cut));
    const value = cut < 0 ? '' : decode(hostSlice(pair, cut + sign.length, pair.length));
    const earlier = result[key];
    if (earlier === undefined) result[key] = value;
    else if ($isArray(earlier)) append(earlier, value);
    else result[key] = [earlier, value];
  }
  return result;
}

assignMembers('querystring', exports, { unescape, escape, stringify, encode: stringify, parse, decode: parse });
