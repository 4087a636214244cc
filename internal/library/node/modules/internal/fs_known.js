// The files of the program's own packages, which are known as its modules are.

// uses core/base.js: ErrorPrototype
// uses core/define.js: append
// uses modules/partial.js: likelyPrefixOf
// uses node/checks.js: isAbsent
// uses node/leaves-path.js: posixConcat, posixIsAbsolute
// uses node/leaves-text.js: hostDecode
// uses node/support.js: assignMembers, deferredError, optionOf

const { bufferOfBytes, anyBuffer, findEncoding } = require('internal/buffer');

// Each byte of a buffer costs steps, and text does not.
const LargestKnownBuffer = 65536;

// The path as a string, absolute if the working directory is known.
function pathText(path) {
  if ($hasSlot(path, 'url')) return require('url').fileURLToPath(path);
  if (typeof path !== 'string') return $anyString();
  if (!$host('processKnown') || !$isKnown(path) || posixIsAbsolute(path)) return path;
  return posixConcat(require('internal/process').state.directory, path);
}

// A descriptor was noted when it was opened.
function noteWrite(target) {
  if (typeof target === 'number' || $hasSlot(target, 'fileHandle')) return;
  const path = pathText(target);
  if ($host('noteWrite?', path, false) === undefined) $host('noteWrite', likelyPrefixOf(path), true);
}

function noteOpening(path, flags) {
  if (!isAbsent(flags) && flags !== 'r' && flags !== 0) noteWrite(path);
}

// Gives { path, kind }, or undefined if the file is not known.
function findOwn(target) {
  if (typeof target !== 'string' && !$hasSlot(target, 'url')) return undefined;
  const path = pathText(target);
  const kind = $host('ownKind?', path);
  if (kind === undefined) return undefined;
  $assume("a package's own files are assumed to be as they are now, unless the program writes them with fs; in an installed package, under a known path");
  return { path, kind };
}

function fileError(code, syscall, path) {
  const errno = $anyInteger(-4095, -1);
  const error = deferredError(ErrorPrototype, code, code === 'ENOENT' ? 'the file does not exist' : 'the file is of another kind');
  return assignMembers('Error', error, syscall === 'read' ? { errno, code, syscall } : { errno, code, syscall, path });
}

// The error of an operation that needs a file or a folder, if it has one.
function errorOf({ path, kind }, syscall, needed) {
  if (kind === 'missing') return fileError('ENOENT', syscall, path);
  if (needed === undefined || kind === needed) return undefined;
  return needed === 'file' ? fileError('EISDIR', 'read', path) : fileError('ENOTDIR', syscall, path);
}

function encodingOf(options, fallback) {
  const name = (typeof options === 'string' ? options : optionOf(options, 'encoding')) || fallback;
  return name === 'buffer' ? undefined : findEncoding(name);
}

function contentsOf(path, options) {
  const encoding = encodingOf(options, 'buffer');
  const text = encoding === 'utf8' ? $host('ownText?', path) : undefined;
  if (text !== undefined) return text;
  const size = $host('ownSize?', path);
  if (encoding === undefined && !(size <= LargestKnownBuffer)) return anyBuffer(size);
  const bytes = $host('ownBytes?', path) ?? $anyString();
  return encoding === undefined ? bufferOfBytes(bytes) : hostDecode(bytes, encoding);
}

// make(name, kind) gives an element of the list. The result is undefined if the names are not known.
function entriesOf(path, make) {
  const count = $host('ownEntryCount?', path);
  if (count === undefined) return undefined;
  const entries = [];
  for (let i = 0; i < count; i++) append(entries, make($host('ownEntryName?', path, i) ?? $anyString(), $host('ownEntryKind?', path, i)));
  return entries;
}

assignMembers('fs', exports, { noteWrite, noteOpening, findOwn, errorOf, encodingOf, contentsOf, entriesOf });
