'use strict';
const { abandon, spend } = require('internal/run');
const { nodeError, need } = require('internal/errors');
const { offer } = require('internal/probes');
const { completeClass, lacks } = require('internal/missing');
const { URLSearchParams, owners } = require('internal/search_params');
const querystring = require('querystring');

const [parseStandard, parseLegacy] = ['parseStandardUrl', 'parseLegacyUrl'].map(require('internal/leaves'));
const Parts = ['scheme', 'username', 'password', 'host', 'port', 'path', 'query', 'fragment'];

function serialise({ scheme, username, password, host, port, path, query, fragment }) {
  const user = username || password ? `${username}${password && `:${password}`}@` : '';
  return `${scheme}:${host === null ? '' : `//${user}${host}${port && `:${port}`}`}${path}${query === null ? '' : `?${query}`}${fragment === null ? '' : `#${fragment}`}`;
}

// Gives null for what is no URL.
function partsOf(text, base) {
  const from = base === undefined ? undefined : partsOf(`${base}`);
  const parts = from === null ? null : parseStandard(text, from && serialise(from));
  spend(300);
  if (parts === null) offer('replace', text, 'http://a.example/b');
  if (parts === undefined) abandon('it parses an unusual URL');
  return parts && Object.fromEntries(Parts.map((name, i) => [name, parts[i]]));
}

class URL {
  #parts;
  #parameters;

  constructor(text, base = undefined) {
    this.#parts = partsOf(`${text}`, base);
    if (this.#parts === null) throw Object.assign(nodeError(TypeError, 'ERR_INVALID_URL', 'Invalid URL'), { input: `${text}` });
  }

  static canParse(text, base = undefined) { return partsOf(`${text}`, base) !== null; }
  static parse(text, base = undefined) { return URL.canParse(text, base) ? new URL(text, base) : null; }

  #set(name, value) {
    if (this.#parts.host === null || this.#parameters !== undefined) lacks('this change of a URL');
    this.#parts = partsOf(serialise({ ...this.#parts, [name]: value }));
  }

  get href() { return serialise(this.#parts); }
  get origin() { return /^(?:https?|wss?|ftp)$/.test(this.#parts.scheme) ? `${this.protocol}//${this.host}` : 'null'; }
  get protocol() { return `${this.#parts.scheme}:`; }
  get username() { return this.#parts.username; }
  get password() { return this.#parts.password; }
  get host() { return this.hostname + (this.port && `:${this.port}`); }
  get hostname() { return this.#parts.host ?? ''; }
  get port() { return this.#parts.port; }
  get pathname() { return this.#parts.path; }
  set pathname(path) { this.#set('path', `${path}`.replace(/^\/?/, '/').replace(/[?#]/g, encodeURIComponent)); }
  get search() { return this.#parts.query ? `?${this.#parts.query}` : ''; }
  set search(query) { this.#set('query', query === '' ? null : `${query}`.replace(/^\?/, '').replaceAll('#', '%23')); }
  get hash() { return this.#parts.fragment ? `#${this.#parts.fragment}` : ''; }
  set hash(fragment) { this.#set('fragment', fragment === '' ? null : `${fragment}`.replace(/^#/, '')); }

  get searchParams() {
    if (this.#parameters === undefined) owners.set((this.#parameters = new URLSearchParams(this.search)), (query) => { this.#parts.query = query || null; });
    return this.#parameters;
  }

  toString() { return this.href; }
  toJSON() { return this.href; }
  get [Symbol.toStringTag]() { return 'URL'; }
}
for (const name of ['href', 'protocol', 'username', 'password', 'host', 'hostname', 'port']) Object.defineProperty(URL.prototype, name, { set() { lacks(`setting URL.${name}`); } });
completeClass('globalThis.URL', URL);

function Url() {
  for (const name of 'protocol slashes auth host port hostname hash search query pathname path href'.split(' ')) this[name] = null;
}

function format(url, options) {
  if (url instanceof URL && options === undefined) return url.href;
  const { protocol, slashes, auth, host, pathname, search, hash } = url instanceof Url ? url : lacks('url.format');
  return `${protocol ?? ''}${slashes ? '//' : ''}${auth ? `${auth}@` : ''}${host ?? ''}${pathname ?? ''}${search ?? ''}${hash ?? ''}`;
}

// The model's parser knows the schemes of the web. Others that have a host are read alike, but get no path by default.
function legacyParts(text) {
  const other = /^([a-z][a-z\d.+-]*:)(\/\/[\w.:@-]+)([/?#].*)?$/.exec(text);
  if (other === null || /^(?:https?|wss?|ftp|gopher|file|javascript):/.test(text)) return parseLegacy(text);
  const parts = parseLegacy(`http:${other[2]}${other[3] ?? ''}`);
  return parts && Object.assign(parts, { 0: other[1], 8: other[3]?.[0] === '/' ? parts[8] : null });
}

function parse(text, parsesQuery, slashesDenoteHost) {
  if (text instanceof Url) return text;
  const parts = legacyParts(need('string', text, 'url'));
  spend(200);
  if (parts === undefined || (slashesDenoteHost && text.startsWith('//'))) abandon('it parses an unusual URL');
  if (parts[0] === null) offer('replace', text, 'http://a.example/b');
  const [protocol, slashes, auth, host, port, hostname, hash, search, pathname] = parts;
  const query = parsesQuery ? querystring.parse(search?.slice(1)) : search?.slice(1) ?? null;
  const url = Object.assign(new Url(), { protocol, slashes, auth, host, port, hostname, hash, search, query, pathname, path: pathname || search ? (pathname ?? '') + (search ?? '') : null });
  return Object.assign(url, { href: format(url) });
}

function fileURLToPath(given) {
  const url = given instanceof URL ? given : new URL(need('string', given, 'path'));
  if (url.protocol !== 'file:') throw nodeError(TypeError, 'ERR_INVALID_URL_SCHEME', 'The URL must be of scheme file');
  return url.host === '' ? decodeURIComponent(url.pathname) : lacks('a file URL with a host');
}

const pathToFileURL = (path) => new URL(`file://${require('path').resolve(path).replace(/[%?#\\]/g, encodeURIComponent)}${/.\/$/.test(path) ? '/' : ''}`);

Object.assign(exports, { URL, URLSearchParams, Url, parse, format, fileURLToPath, pathToFileURL });
