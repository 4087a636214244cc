// Names of modules of which only the start is known, as in require('./rules/' + name). Such
// a name is unknown code, or any one of the package's files that it can stand for.

// uses core/base.js: NoKeys
// uses core/jobs.js: enqueueJob
// uses core/promises.js: fulfillPromise, rejectPromise
// uses core/unknown.js: unknownObject
// uses modules/commonjs.js: requireModule
// uses modules/imports.js: afterReading, finishImport
// uses modules/specifiers.js: UnknownSpecifier, isListedString, unknownExports

// The most strings that one value keeps apart.
const MatchesAtOnce = 64;
const LongestPrefix = 256;

// An unknown part may lead anywhere, so path.join(folder, unknown) has no known start.
// The last such folder is where a name without a start is likely to point.
const PathHints = { folder: '' };

// What every value of a string starts with.
function knownPrefixOf(text) {
  const answer = $host('prefixOf?', text);
  if (answer !== undefined) return answer;
  let prefix = '';
  for (let i = 0; $isKnown(i) && i < LongestPrefix && $isKnown(text[i]) && text[i] !== undefined; i++) prefix += text[i];
  return prefix;
}

function likelyPrefixOf(text) {
  const prefix = knownPrefixOf(text);
  const likely = prefix === '' || prefix === 'file:///' ? PathHints.folder : prefix;
  return $host('isListed?', likely) === true ? likely : '';
}

// Gives what load gives for any one specifier that starts with the prefix, or what loadUnknown gives.
function loadAnyMatch(prefix, from, byImport, load, loadUnknown) {
  const count = $host('matchCount?', prefix, from, byImport) ?? 0;
  for (let first = 0; first < count; first += MatchesAtOnce) {
    const specifier = $host('match?', prefix, from, byImport, $anyInteger(first, first + MatchesAtOnce - 1));
    if (specifier !== undefined && isListedString(specifier) && $anyBoolean()) return loadMatch(specifier, load);
  }
  return loadUnknown();
}

function loadMatch(specifier, load) {
  void NoKeys[specifier];
  return load(specifier);
}

function requireUnknownName(name, parent) {
  const from = $isObject(parent) ? parent.filename : undefined;
  return loadAnyMatch(likelyPrefixOf(name), from, false, (specifier) => requireModule(specifier, parent, false), () => unknownExports(UnknownSpecifier));
}

function importUnknownName(promise, name, type, from) {
  const prefix = likelyPrefixOf(name);
  const load = (specifier) => {
    const number = $host('import?', specifier, from, type);
    return typeof number === 'number' ? finishImport(promise, $host('key', number)) : undefined;
  };
  const loadUnknown = () => {
    try {
      unknownExports(UnknownSpecifier);
      enqueueJob(() => fulfillPromise(promise, unknownObject()));
    } catch (error) {
      const origin = $origin(error);
      enqueueJob(() => rejectPromise(promise, error, origin));
    }
  };
  afterReading(() => loadAnyMatch(prefix, from, true, load, loadUnknown));
}
