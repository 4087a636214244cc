// URL parsers, for node:url. Each gives undefined for input outside the forms
// that it knows, and its caller then falls back on unknown components.

// The URL Standard's basic parser. `base` is a serialised URL or undefined. It gives null
// for a failure, or [scheme, username, password, host, port, path, query, fragment], in which
// host, query and fragment may be null. International, IPv6 and unusual IPv4 hosts are left out.
const parseStandardUrl = $leaf('known', (input, base) => {
  const ports = { __proto__: null, ftp: '21', file: '', http: '80', https: '443', ws: '80', wss: '443' };
  const encode = (text, extra) =>
    text.replace(/[^ -~]+|[^]/gu, (part) => {
      if (/[^ -~]/.test(part)) return encodeURIComponent(part);
      return extra.includes(part) ? `%${part.charCodeAt(0).toString(16).toUpperCase()}` : part;
    });
  const split = (text) => /^(?:([a-z][a-z\d+.-]*):)?([^?#]*)(?:\?([^#]*))?(?:#([^]*))?$/i.exec(text);
  const resolvePath = (path) => {
    const kept = [];
    const segments = path.split('/').slice(1);
    segments.forEach((segment, index) => {
      const dots = segment.replace(/%2e/gi, '.');
      if (dots === '..') kept.pop();
      if (dots !== '.' && dots !== '..') kept.push(encode(segment, ' "#<>?`{}'));
      else if (index === segments.length - 1) kept.push('');
    });
    return kept.map((segment) => `/${segment}`).join('');
  };
  const parseAuthority = (text, scheme) => {
    const special = scheme in ports;
    const [, user = '', password = '', host, port = ''] = /^(?:([^:]*)(?::([^]*))?@)?([^:@]*)(?::([^@]*))?$/.exec(text);
    if (!/^[\w.~!$&'()*+,;=-]*$/.test(host) || /xn--/i.test(host)) return /[ <>^|]/.test(host) && scheme !== 'file' ? null : undefined;
    if (scheme === 'file') return host === text && !/\d/.test(host) ? ['', '', host.toLowerCase().replace(/^localhost$/, ''), ''] : undefined;
    if (!/^\d*$/.test(port) || port > 65535 || (host === '' && (special || text !== ''))) return null;
    const plainAddress = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/.test(host);
    if (special && !plainAddress && /(?:^|\.)(?:\d+|0x[\da-f]*)\.?$/i.test(host)) return undefined;
    const number = port === '' ? '' : String(Number(port));
    const secret = ' "#<>?`{}/:;=@[\\]^|';
    return [encode(user, secret), encode(password, secret), special ? host.toLowerCase() : host, number === ports[scheme] ? '' : number];
  };

  const cleaned = input.replace(/\p{Surrogate}/gu, '\ufffd').replace(/^[\0- ]+|[\0- ]+$|[\t\n\r]/g, '');
  const parts = split(cleaned);
  const from = base === undefined ? undefined : split(base);
  const scheme = parts[1]?.toLowerCase() ?? from?.[1];
  if (scheme === undefined) return null;
  const special = scheme in ports;
  let [, , rest, query] = parts;
  if (special) rest = rest.replace(/\\/g, '/');
  if (rest.includes('^') || (scheme === 'file' && /(?:^|\/)[a-z][:|]/i.test(`${rest} ${from?.[2]}`))) return undefined;

  if (from?.[1] === scheme && (special || parts[1] === undefined)) {
    if (!from[2].startsWith('//')) return undefined;
    const [, authority, path] = /^(\/\/[^/]*)([^]*)$/.exec(from[2]);
    if (rest === '') [rest, query] = [from[2], query ?? from[3]];
    else if (!rest.startsWith('/')) rest = `${authority}${path.replace(/\/[^/]*$/, '')}/${rest}`;
    else if (!rest.startsWith('//')) rest = authority + rest;
  }
  if (scheme === 'file' && !rest.startsWith('//')) rest = `///${rest.replace(/^\//, '')}`;
  else if (special && scheme !== 'file') rest = rest.replace(/^\/*/, '//');

  const tail = [query === undefined ? null : encode(query, special ? ' "#<>\'' : ' "#<>'), parts[4] === undefined ? null : encode(parts[4], ' "<>`')];
  if (!rest.startsWith('//')) return rest.startsWith('/') ? undefined : [scheme, '', '', null, '', encode(rest, ''), ...tail];
  const [, authority, path] = /^\/\/([^/]*)([^]*)$/.exec(rest);
  // Node departs from the standard on a last `..` in other schemes.
  if (!special && /\.\.|%2e/i.test(path)) return undefined;
  const origin = parseAuthority(authority, scheme);
  return origin && [scheme, ...origin, resolvePath(path === '' && special ? '/' : path), ...tail];
});

// url.parse. It gives [protocol, slashes, auth, host, port, hostname, hash, search, pathname].
const parseLegacyUrl = $leaf('known', (input) => {
  if (!/^[\w.~!$&()*+,;=:@/?#%[\]-]*$/.test(input)) return undefined;
  const [, before, search = null, hash = null] = /^([^?#]*)(\?[^#]*)?(#.*)?$/.exec(input);
  if (!/^[a-z\d.+-]+:/i.test(before)) {
    return before.startsWith('//') && input.includes('@') ? undefined : [null, null, null, null, null, null, hash, search, before || null];
  }
  const parts = /^(https?:|wss?:|ftp:)\/\/(?:([\w.:-]+)@)?([a-z\d.-]{1,63})(?::(\d+))?(\/.*)?$/i.exec(before);
  if (parts === null || /xn--/i.test(parts[3])) return undefined;
  const [, protocol, auth = null, name, port = null, pathname = '/'] = parts;
  const hostname = name.toLowerCase();
  return [protocol.toLowerCase(), true, auth, port === null ? hostname : `${hostname}:${port}`, port, hostname, hash, search, pathname];
});
