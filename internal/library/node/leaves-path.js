// POSIX paths, for node:path.

const posixNormalize = $leaf('text', (path) => {
  const absolute = path.startsWith('/');
  const kept = [];
  for (const segment of path.split('/')) {
    if (segment === '' || segment === '.') continue;
    if (segment !== '..') kept.push(segment);
    else if (kept.length > 0 && kept.at(-1) !== '..') kept.pop();
    else if (!absolute) kept.push(segment);
  }
  if (absolute && kept.length === 0) return '/';
  return (absolute ? '/' : '') + (kept.join('/') || '.') + (path.endsWith('/') ? '/' : '');
});

const posixConcat = $leaf('text', (left, right) => (left === '' || right === '' ? left + right : `${left}/${right}`));
const posixIsAbsolute = $leaf('boolean', (path) => path.startsWith('/'));
const posixTrimSlash = $leaf('text', (path) => path.replace(/(?<=[^])\/$/, ''));

// Both paths are resolved.
const posixRelative = $leaf('text', (from, to) => {
  const [source, target] = [from, to].map((path) => path.split('/').filter(Boolean));
  let shared = 0;
  while (shared < source.length && source[shared] === target[shared]) shared++;
  return [...source.slice(shared).fill('..'), ...target.slice(shared)].join('/');
});

const posixDirname = $leaf('text', (path) => {
  const cut = path.replace(/\/+$/, '').lastIndexOf('/');
  if (cut <= 0) return path.startsWith('/') ? '/' : '.';
  return cut === 1 && path.startsWith('/') ? '//' : path.slice(0, cut);
});

const posixBasename = $leaf('text', (path, suffix) => {
  if (suffix === path) return '';
  const base = path.replace(/\/+$/, '').split('/').at(-1);
  return suffix !== '' && suffix !== base && base.endsWith(suffix) ? base.slice(0, -suffix.length) : base;
});

const posixExtension = $leaf('text', (base) => {
  const dot = base.lastIndexOf('.');
  return dot <= 0 || base === '..' ? '' : base.slice(dot);
});

// The `dir` of path.parse, which is empty where dirname gives a dot.
const posixParsedDirectory = $leaf('text', (path) => {
  const cut = path.replace(/\/+$/, '').lastIndexOf('/');
  if (cut <= 0) return path.startsWith('/') ? '/' : '';
  return path.slice(0, cut);
});
