// node:path. It is path.posix, which is an assumption where the platform is unknown.

// uses core/define.js: elementAt
// uses modules/partial.js: PathHints, knownPrefixOf
// uses node/checks.js: needObject, needString
// uses node/leaves-path.js: posixBasename, posixConcat, posixDirname, posixExtension, posixIsAbsolute, posixNormalize
// uses node/leaves-path.js: posixParsedDirectory, posixRelative, posixTrimSlash
// uses node/leaves-text.js: hostMatches
// uses node/support.js: assignMembers

const isPlatformKnown = $host('processKnown');

// `pattern` matches the text for which Windows may give another answer. An unknown string covers both answers.
function onPosix(result, text, pattern) {
  if (!isPlatformKnown && $isKnown(result) && hostMatches(text, pattern)) $assume('paths are assumed to be those of POSIX, not of Windows');
  return result;
}

const wholePath = (result) => onPosix(result, result, '[/\\\\:]');
const partOfPath = (result, path) => onPosix(result, path, '[\\\\:]|^//');

// Notes the known folder that an unknown path is made from.
function hinting(result, paths) {
  if ($host('isListed?', result) === true) return result;
  let folder = '';
  let i = 0;
  for (; i < paths.length && $isKnown(i) && $isKnown(elementAt(paths, i)); i++) folder = posixConcat(folder, elementAt(paths, i));
  const start = $isKnown(i) && i < paths.length ? knownPrefixOf(elementAt(paths, i)) : '';
  if (folder !== '' || start !== '') PathHints.folder = posixNormalize(folder === '' ? start : `${folder}/${start}`);
  return result;
}

function resolve(...paths) {
  let resolved = '';
  for (let i = paths.length - 1; i >= 0; i--) {
    const path = needString(elementAt(paths, i));
    resolved = posixConcat(path, resolved);
    if (posixIsAbsolute(path)) return posixTrimSlash(posixNormalize(resolved));
  }
  return posixTrimSlash(posixNormalize(posixConcat(require('internal/process').process.cwd(), resolved)));
}

function format(parts, separator) {
  const { root, dir, base, name, ext } = needObject(parts);
  const extension = ext ? `${ext}` : '';
  const file = base || `${name || ''}${extension === '' || extension[0] === '.' ? '' : '.'}${extension}`;
  const directory = dir || root;
  if (!directory) return file;
  return directory === root ? `${directory}${file}` : `${directory}${separator}${file}`;
}

const posix = assignMembers('path', exports, {
  resolve: (...paths) => hinting(wholePath($apply(resolve, undefined, paths)), paths),
  normalize: (path) => wholePath(posixNormalize(needString(path))),
  isAbsolute: (path) => partOfPath(posixIsAbsolute(needString(path)), path),
  join(...paths) {
    let joined = '';
    for (let i = 0; i < paths.length; i++) joined = posixConcat(joined, needString(elementAt(paths, i)));
    return hinting(wholePath(posixNormalize(joined)), paths);
  },
  relative: (from, to) => wholePath(posixRelative(resolve(from), resolve(to))),
  toNamespacedPath: (path) => path,
  dirname: (path) => partOfPath(posixDirname(needString(path)), path),
  basename(path, suffix = '') {
    // Node's answer is irregular where slashes meet a suffix.
    const isIrregular = needString(suffix) !== '' && (hostMatches(needString(path), '/$') || hostMatches(suffix, '/'));
    return isIrregular ? $anyString() : partOfPath(posixBasename(needString(path), suffix), path);
  },
  extname: (path) => partOfPath(posixExtension(posixBasename(needString(path), '')), path),
  format: (parts) => wholePath(format(parts, '/')),
  parse(text) {
    const path = needString(text);
    const base = partOfPath(posixBasename(path, ''), path);
    const ext = hostMatches(path, '^/\\.\\./*$') ? $anyString() : posixExtension(base);
    return { root: posixIsAbsolute(path) ? '/' : '', dir: posixParsedDirectory(path), base, ext, name: posixBasename(base, ext) };
  },
  matchesGlob,
  sep: '/',
  delimiter: ':',
});

function matchesGlob(path, pattern) {
  needString(path);
  needString(pattern);
  return $anyBoolean();
}

function anyPath(paths) {
  for (let i = 0; i < paths.length; i++) needString(elementAt(paths, i));
  return $anyString();
}

const win32 = assignMembers('path.win32', {}, {
  resolve: (...paths) => anyPath(paths),
  normalize: (path) => anyPath([path]),
  isAbsolute: (path) => hostMatches(needString(path), '^(?:[A-Za-z]:)?[/\\\\]'),
  join: (...paths) => anyPath(paths),
  relative: (from, to) => anyPath([from, to]),
  toNamespacedPath: (path) => (typeof path === 'string' ? $anyString() : path),
  dirname: (path) => anyPath([path]),
  basename: (path, suffix = '') => anyPath([path, suffix]),
  extname: (path) => anyPath([path]),
  format: (parts) => format(parts, '\\'),
  parse: (path) => ({ root: anyPath([path]), dir: $anyString(), base: $anyString(), ext: $anyString(), name: $anyString() }),
  matchesGlob,
  sep: '\\',
  delimiter: ';',
});

assignMembers('path', posix, { win32, posix, _makeLong: posix.toNamespacedPath });
assignMembers('path.win32', win32, { win32, posix, _makeLong: win32.toNamespacedPath });
