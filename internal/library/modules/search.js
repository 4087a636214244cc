// Which file a require names. The loader's $host knows the usual search; this adds what
// the program can change: module.paths and the keys of require.extensions.

// uses core/conversions.js: isArray
// uses core/define.js: elementAt
// uses modules/commonjs.js: ModuleConstructor, isHostModuleName
// uses modules/specifiers.js: moduleError
// uses node/support.js: anyList, invalidValue

function resolveFilename(request, parent, options) {
  if (isHostModuleName(request)) return request;
  if (request[0] === '/') return resolveFrom(request, '/', undefined);
  const paths = $isObject(options) ? options.paths : undefined;
  if (paths === undefined) {
    const from = ($isObject(parent) ? parent.filename : undefined) ?? currentFolderFile();
    return resolveFrom(request, from, request[0] !== '.' && $isObject(parent) ? changedPaths(parent.paths, from) : undefined);
  }
  if (!isArray(paths)) throw invalidValue('the paths are not an array');
  for (let i = 0; i < paths.length; i++) {
    const folder = paths[i];
    if (!isAbsolutePath(folder)) return unknownFilename();
    const found = $host('resolve', request, `${folder}/_`, false);
    if (typeof found === 'number') return $host('modulePath', found);
  }
  throw missingModule(request);
}

function isAbsolutePath(value) {
  return $isKnown(value) && typeof value === 'string' && value[0] === '/';
}

function currentFolderFile() {
  return `${$host('processKnown') ? $host('cwd') : $anyString()}/_`;
}

// paths, if it is no longer the list of folders that a module in the file from starts with.
function changedPaths(paths, from) {
  if (!$isArray(paths) || !$isKnown(from)) return undefined;
  const dir = $host('dirname', from);
  for (let i = 0; $isKnown(i) && $isKnown(paths[i]); i++) {
    if (paths[i] !== $host('searchPath', dir, i)) return paths;
    if (paths[i] === undefined) return undefined;
  }
  return $assume('changes to module.paths are assumed not to matter here');
}

// folders is undefined for the usual ones.
function resolveFrom(request, from, folders) {
  const found = findFile(request, from, folders);
  if (found === undefined) return unknownFilename();
  const other = findByAddedExtension(request, from, folders, found);
  if (other !== undefined) return $host('modulePath', other);
  if (typeof found === 'string') throw found === 'MODULE_NOT_FOUND' ? missingModule(request) : moduleError(found, request);
  return $host('modulePath', found);
}

// The number of a module, the code of an error, or undefined if that is unknown.
function findFile(request, from, folders) {
  if (folders === undefined) return $host('resolve?', request, from, false);
  for (let i = 0; i < folders.length; i++) {
    const found = isAbsolutePath(folders[i]) ? $host('resolveIn?', request, folders[i]) : undefined;
    if (found !== 'MODULE_NOT_FOUND') return found;
  }
  return 'MODULE_NOT_FOUND';
}

// A file with an added extension comes after those with the usual ones, and before a folder.
function findByAddedExtension(request, from, folders, found) {
  const extensions = $enumerableKeys(ModuleConstructor._extensions);
  if (extensions.length <= UsualExtensions) return undefined;
  if (typeof found === 'number' && findFile(`${request}/`, from, folders) !== found) return undefined;
  const file = findWithExtension(request, extensions, from, folders);
  return file !== undefined || typeof found === 'number' ? file : findWithExtension(`${request}/index`, extensions, from, folders);
}

const UsualExtensions = 3;

function findWithExtension(stem, extensions, from, folders) {
  for (let i = UsualExtensions; i < extensions.length; i++) {
    const found = findFile(`${stem}${elementAt(extensions, i)}`, from, folders);
    if (typeof found === 'number') return found;
  }
  return undefined;
}

function missingModule(request) {
  if (request[0] !== '.' && request[0] !== '/' && !$host('processKnown')) {
    $assume('a package that is not found is assumed not to be in NODE_PATH or a global folder either');
  }
  return moduleError('MODULE_NOT_FOUND', request);
}

function unknownFilename() {
  if ($anyBoolean()) throw moduleError($anyString(), $anyString());
  return $anyString();
}

function searchPathsOf(dir) {
  const paths = [];
  for (let i = 0; $isKnown(dir) && $isKnown(i); i++) {
    const path = $host('searchPath', dir, i);
    if (path === undefined) return paths;
    $init(paths, i, path);
  }
  return anyList($anyString());
}

// Node's global folders, at the end of the list, depend on the machine.
function lookupPathsOf(request, module) {
  if (!$isKnown(request)) return $oneOf(null, anyList($anyString()));
  if (isHostModuleName(request)) return null;
  return request[0] === '.' ? [module.path] : anyList($anyString());
}
