// URL (URL Standard 6.1). Its record is in the slot 'url'.

// uses core/base.js: TypeErrorPrototype
// uses core/define.js: defineToStringTag
// uses builtins/map-table.js: forgetMembers
// uses node/checks.js: needArguments
// uses node/leaves-text.js: hostMatches, hostPercentEncode, hostReplace, hostSlice
// uses node/leaves-url.js: parseStandardUrl
// uses node/names.js: completeClass
// uses node/support.js: assignMembers, hostState, nodeError

const { URLSearchParams, parseQuery } = require('internal/search_params');

function anyParts() {
  const text = $anyString();
  const optional = $oneOf(null, text);
  return [text, text, text, optional, text, text, optional, optional];
}

// The parts, or null for a failure.
function parse(input, base) {
  const baseParts = base === undefined ? undefined : parse(base, undefined);
  if (baseParts === null) return null;
  const baseText = baseParts === undefined ? undefined : serialize(store({}, baseParts));
  const parts = $isKnown(input) && $isKnown(baseText) ? parseStandardUrl(input, baseText) : undefined;
  return parts === undefined ? $oneOf(null, anyParts()) : parts;
}

function store(url, parts) {
  url.scheme = parts[0];
  url.username = parts[1];
  url.password = parts[2];
  url.host = parts[3];
  url.port = parts[4];
  url.path = parts[5];
  url.query = parts[6];
  url.fragment = parts[7];
  return url;
}

function hostAndPort(url) {
  return `${url.host ?? ''}${url.port === '' ? '' : `:${url.port}`}`;
}

function serialize(url) {
  const credentials = `${url.username}${url.password === '' ? '' : `:${url.password}`}`;
  const authority = url.host === null ? '' : `//${credentials}${credentials === '' ? '' : '@'}${hostAndPort(url)}`;
  return `${url.scheme}:${authority}${url.path}${url.query === null ? '' : `?${url.query}`}${url.fragment === null ? '' : `#${url.fragment}`}`;
}

function needUrl(input, base) {
  const parts = parse(input, base);
  if (parts !== null) return parts;
  const error = nodeError(TypeErrorPrototype, 'ERR_INVALID_URL', 'the URL is not valid');
  error.input = input;
  if (base !== undefined) error.base = base;
  throw error;
}

function recordOf(object) {
  return hostState(object, 'url');
}

function replace(url, parts) {
  store(url, parts);
  forgetMembers(url);
  hostState(url.params, 'searchParams').pairs = parseQuery(url.query ?? '');
}

function isWeb(scheme) {
  return hostMatches(scheme, '^(?:https?|wss?|ftp)$');
}

// Parses the URL again with one part changed. That is what a setter does as long as
// the text matches `plain`; for any other text the URL becomes unknown.
function change(object, part, text, plain) {
  const url = recordOf(object);
  const isPlain = hostMatches(text ?? '', plain) && (isWeb(url.scheme) || (url.scheme === 'file' && hostMatches(part, '^(?:path|query|fragment)$')));
  const parts = isPlain ? parse(serialize({ ...url, [part]: text }), undefined) : null;
  if (part === 'query') replace(url, parts ?? anyParts());
  else store(url, parts ?? anyParts());
}

function optionalPart(value, mark) {
  const text = `${value}`;
  return text === '' ? null : hostPercentEncode(text[0] === mark ? hostSlice(text, 1, undefined) : text, mark === '?' ? '[ #]' : ' ');
}

function optionalText(value) {
  return value === undefined ? undefined : `${value}`;
}

class URL {
  constructor(input, base = undefined) {
    needArguments(arguments, 1);
    const params = new URLSearchParams();
    const url = { params };
    replace(url, needUrl(`${input}`, optionalText(base)));
    hostState(params, 'searchParams').url = url;
    $setSlot(this, 'url', url);
  }

  static canParse(input, base = undefined) {
    return parse(`${input}`, optionalText(base)) !== null;
  }

  static parse(input, base = undefined) {
    try {
      return new URL(input, base);
    } catch {
      return null;
    }
  }
}

assignMembers('URL.prototype', URL.prototype, {
  toString() {
    return serialize(recordOf(this));
  },
  get href() {
    return serialize(recordOf(this));
  },
  set href(value) {
    replace(recordOf(this), needUrl(`${value}`, undefined));
  },
  get origin() {
    const url = recordOf(this);
    if (url.scheme === 'blob') return $anyString();
    return isWeb(url.scheme) ? `${url.scheme}://${hostAndPort(url)}` : 'null';
  },
  get protocol() {
    return `${recordOf(this).scheme}:`;
  },
  set protocol(value) {
    change(this, 'scheme', hostReplace(`${value}`, ':[^]*', ''), '^(?:https?|wss?|ftp)$');
  },
  get username() {
    return recordOf(this).username;
  },
  set username(value) {
    change(this, 'username', `${value}`, '^[\\w.~-]*$');
  },
  get password() {
    return recordOf(this).password;
  },
  set password(value) {
    change(this, 'password', `${value}`, '^[\\w.~-]*$');
  },
  get host() {
    return hostAndPort(recordOf(this));
  },
  set host(value) {
    const text = `${value}`;
    if (hostMatches(text, ':')) change(this, 'port', hostReplace(text, '^[^:]*:', ''), '^\\d+$');
    change(this, 'host', hostReplace(text, ':[^]*', ''), '^[\\w.-]+$');
  },
  get hostname() {
    return recordOf(this).host ?? '';
  },
  set hostname(value) {
    change(this, 'host', `${value}`, '^[\\w.-]+$');
  },
  get port() {
    return recordOf(this).port;
  },
  set port(value) {
    change(this, 'port', `${value}`, '^\\d*$');
  },
  get pathname() {
    return recordOf(this).path;
  },
  set pathname(value) {
    change(this, 'path', hostPercentEncode(hostReplace(`${value}`, '^(?![/\\\\])', '/'), '[ ?#]'), '^[^\\0-\\x1f]*$');
  },
  get search() {
    const query = recordOf(this).query;
    return query ? `?${query}` : '';
  },
  set search(value) {
    change(this, 'query', optionalPart(value, '?'), '^[^\\0-\\x1f]*$');
  },
  get searchParams() {
    return recordOf(this).params;
  },
  get hash() {
    const fragment = recordOf(this).fragment;
    return fragment ? `#${fragment}` : '';
  },
  set hash(value) {
    change(this, 'fragment', optionalPart(value, '#'), '^[^\\0-\\x1f]*$');
  },
  toJSON() {
    return serialize(recordOf(this));
  },
});
defineToStringTag(URL.prototype, 'URL');

exports.URL = URL;
completeClass('globalThis.URL', URL);
