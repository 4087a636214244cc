'use strict';
const { need } = require('internal/errors');
const { cwd } = require('internal/files');
const { defineLazy, missingModule } = require('internal/missing');

const [normalize, relative, dirname, basename, extension, directory] =
  ['Normalize', 'Relative', 'Dirname', 'Basename', 'Extension', 'ParsedDirectory'].map((name) => require('internal/leaves')(`posix${name}`));
const text = (path) => need('string', path, 'path');

function resolve(...parts) {
  let path = '';
  for (let i = parts.length - 1; path[0] !== '/'; i--) {
    const part = i < 0 ? cwd() : text(parts[i]);
    if (part !== '') path = `${part}/${path}`;
  }
  return normalize(path).replace(/(?<=[^])\/$/, '');
}

Object.assign(exports, {
  sep: '/',
  delimiter: ':',
  posix: exports,
  resolve,
  normalize: (path) => normalize(text(path)),
  isAbsolute: (path) => text(path)[0] === '/',
  join: (...parts) => normalize(parts.map(text).filter(Boolean).join('/')),
  relative: (from, to) => relative(resolve(text(from)), resolve(text(to))),
  dirname: (path) => dirname(text(path)),
  basename: (path, suffix = '') => basename(text(path), text(suffix)),
  extname: (path) => extension(basename(text(path), '')),
  toNamespacedPath: (path) => path,
  parse(path) {
    const base = basename(text(path), ''), ext = extension(base);
    return { root: path[0] === '/' ? '/' : '', dir: directory(path), base, ext, name: base.slice(0, base.length - ext.length) };
  },
  format(parts) {
    const { root, dir = root, name, ext, base } = need('object', parts, 'pathObject');
    const last = base || `${name || ''}${ext && ext[0] !== '.' ? '.' : ''}${ext || ''}`;
    return !(dir || root) ? last : (dir || root) === root ? root + last : `${dir}/${last}`;
  },
});
defineLazy(exports, 'win32', true, () => missingModule('path/win32'));
