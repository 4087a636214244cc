const legacy = require('url');
const querystring = require('querystring');
const url = new URL('../c d?x=1&y=%C3%A9#top', 'HTTPS://user@Example.com:443/a/b/');
sealjs.assert(url.href === 'https://user@example.com/a/c%20d?x=1&y=%C3%A9#top' && url.origin === 'https://example.com');
sealjs.assert(url.searchParams.get('y') === 'é' && url.searchParams.get('z') === null);
url.searchParams.set('x', 'a b');
url.pathname = 'p?';
url.port = 8080;
url.hash = '';
sealjs.assert(String(url) === 'https://user@example.com:8080/p%3F?x=a+b&y=%C3%A9');
url.search = 'b=2&a=1';
url.searchParams.sort();
sealjs.assert([...url.searchParams].join(';') === 'a,1;b,2' && url.search === '?a=1&b=2');
sealjs.assert(!URL.canParse('no scheme') && new URLSearchParams({ a: 1 }).toString() === 'a=1');
sealjs.assert(URL.canParse(sealjs.oneOf('a:b', sealjs.string()))); // expect: may-fail

const parsed = legacy.parse('http://a.b:81/c?d=1&d=2#e', true);
sealjs.assert(parsed.host === 'a.b:81' && parsed.path === '/c?d=1&d=2' && parsed.query.d[1] === '2' && parsed.href === 'http://a.b:81/c?d=1&d=2#e');
sealjs.assert(legacy.format({ protocol: 'http', hostname: 'a', pathname: 'b', query: { c: 1 } }) === 'http://a/b?c=1');
sealjs.assert(legacy.fileURLToPath(legacy.pathToFileURL('/a b/c#')) === '/a b/c#');
sealjs.assert(querystring.stringify({ a: [1, 'é'], b: null }) === 'a=1&a=%C3%A9&b=' && querystring.parse('a=b+c&d').a === 'b c');
sealjs.assert(typeof querystring.parse(sealjs.string()) === 'object');
