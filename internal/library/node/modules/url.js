// node:url: file URLs and the legacy API.

// uses core/base.js: TypeErrorPrototype
// uses core/errors.js: uriError
// uses core/unknown.js: isSurely
// uses builtins/uri.js: codeURI
// uses node/checks.js: needObject, needString
// uses node/leaves-text.js: hostEncode, hostMatches, hostPercentEncode, hostReplace, hostSlice
// uses node/leaves-url.js: parseLegacyUrl
// uses node/support.js: assignMembers, hostState, invalidType, nodeError

const { URL } = require('internal/url');
const { URLSearchParams } = require('internal/search_params');
const querystring = require('querystring');

const Fields = ['protocol', 'slashes', 'auth', 'host', 'port', 'hostname', 'hash', 'search', 'query', 'pathname', 'path', 'href'];

function Url() {
  for (let i = 0; i < Fields.length; i++) this[Fields[i]] = null;
}

// Only a URL with a host can be refused.
function anyParts(text, mayHaveHost) {
  const optional = $oneOf(null, $anyString());
  if (!mayHaveHost && hostMatches(text, '^/[^/\\\\]')) return [null, null, null, null, null, null, optional, optional, $anyString()];
  if ($anyBoolean()) throw $oneOf(nodeError(TypeErrorPrototype, 'ERR_INVALID_URL', 'the URL may not be valid'), uriError('the URL may be malformed'));
  return [optional, $oneOf(null, true), optional, optional, optional, optional, optional, optional, optional];
}

function parseInto(url, input, parsesQuery, slashesDenoteHost) {
  const text = needString(input);
  const parts = ($isKnown(text) && !slashesDenoteHost ? parseLegacyUrl(text) : undefined) ?? anyParts(text, slashesDenoteHost);
  for (let i = 0; i < 8; i++) url[Fields[i]] = parts[i];
  const search = parts[7];
  const query = search === null ? null : hostSlice(search, 1, undefined);
  url.query = parsesQuery ? querystring.parse(query) : query;
  url.pathname = parts[8];
  url.path = `${parts[8] ?? ''}${search ?? ''}` || null;
  url.href = formatParts(url);
  return url;
}

function withPrefix(prefix, text) {
  return text === '' || text[0] === prefix ? text : prefix + text;
}

function formatHost({ auth, host, hostname, port }) {
  const user = auth ? `${hostPercentEncode(hostEncode(`${auth}`, 'utf8'), "[^\\w!'()*.:~-]")}@` : '';
  if (host) return user + host;
  if (!hostname) return '';
  return user + (hostMatches(`${hostname}`, '^(?!\\[.*\\]$).*:') ? `[${hostname}]` : hostname) + (port ? `:${port}` : '');
}

function formatParts(url) {
  const protocol = hostReplace(`${url.protocol || ''}`, '(?<=[^:])$', ':');
  let host = formatHost(url);
  let path = hostPercentEncode(`${url.pathname || ''}`, '[#?]');
  const isSlashed = hostMatches(protocol, '^(?:https?|ftp|gopher|file|wss?):$');
  if (url.slashes || (isSlashed && host !== '')) {
    host = `//${host}`;
    path = withPrefix('/', path);
  } else if (protocol === 'file:') {
    host = '//';
  }
  const search = `${url.search || querystring.stringify(url.query)}`;
  return protocol + host + path + withPrefix('?', hostPercentEncode(search, '#')) + withPrefix('#', `${url.hash || ''}`);
}

function parse(input, parsesQuery, slashesDenoteHost) {
  return input instanceof Url ? input : parseInto(new Url(), input, parsesQuery, slashesDenoteHost);
}

// The two APIs agree on plain web URLs.
function resolve(from, to) {
  const base = parse(from).href;
  const relative = parse(to).href;
  const isPlain = hostMatches(base, '^https?://[a-z.-]+(?:/[\\w.-]+)*/?$') && hostMatches(relative, '^/?[\\w.-]+(?:/[\\w.-]+)*/?$');
  return isSurely(isPlain) ? new URL(relative, base).href : $anyString();
}

function format(url, options) {
  if (typeof url === 'string') return parse(url).href;
  if (!$hasSlot(needObject(url), 'url')) return formatParts(url);
  return options === undefined ? url.href : $anyString();
}

function fileURLToPath(given) {
  const url = typeof given === 'string' ? new URL(given) : given;
  if (!url?.href || !url.protocol || url.auth !== undefined || url.path !== undefined) throw invalidType('the argument is not a URL');
  if (url.protocol !== 'file:') throw nodeError(TypeErrorPrototype, 'ERR_INVALID_URL_SCHEME', 'the URL is not a file URL');
  if (url.hostname !== '') throw nodeError(TypeErrorPrototype, 'ERR_INVALID_FILE_URL_HOST', 'the file URL has a host');
  if (hostMatches(`${url.pathname}`, '%2[fF]')) throw nodeError(TypeErrorPrototype, 'ERR_INVALID_FILE_URL_PATH', 'the path has an encoded slash');
  return codeURI('decodeURIComponent', url.pathname);
}

function pathToFileURL(path) {
  const resolved = require('path').resolve(path) + (hostMatches(path, '/$') ? '/' : '');
  const url = new URL('file:///');
  const encoded = hostPercentEncode(hostEncode(hostReplace(resolved, '//$', '/'), 'utf8'), "[^\\w!$&'()*+,./:;=@-]");
  hostState(url, 'url').path = encoded;
  return url;
}

function convertDomain(domain) {
  return hostMatches(`${domain}`, '^(?!.*xn--)[a-z][a-z\\d-]*(?:\\.[a-z][a-z\\d-]*)*$') ? `${domain}` : $anyString();
}

assignMembers('Url.prototype', Url.prototype, {
  parse(input, parsesQuery, slashesDenoteHost) {
    return parseInto(this, input, parsesQuery, slashesDenoteHost);
  },
  format() {
    return formatParts(this);
  },
  resolve(relative) {
    return resolve(this, relative);
  },
});

assignMembers('url', exports, {
  Url, parse, resolve, format, URL, URLSearchParams, domainToASCII: convertDomain, domainToUnicode: convertDomain, pathToFileURL, fileURLToPath,
});
