// What the operations of the file system ask of their arguments.

// uses core/base.js: ErrorPrototype, MaxSafeInteger
// uses core/conversions.js: isArray, requireObjectCoercible
// uses core/define.js: argumentAt
// uses core/unknown.js: isSurely
// uses builtins/buffer_view.js: viewLength
// uses node/checks.js: Expect, MaxInt32, MaxUint32, assumeValid, checkOptions, isAbsent, needCString, needCount
// uses node/checks.js: needInt32, needInteger, needNumber, needObject, needOptions, needRecord, needSignal, needString
// uses node/checks.js: orNull
// uses node/leaves-text.js: hostMatches
// uses node/support.js: assignMembers, invalidType, invalidValue, mayFail, nodeError, optionOf, outOfRange

const { byteView, findEncoding, isUint8Array, isView, needData, needEncoding, needView } = require('internal/buffer');
const { noteOpening, noteWrite } = require('internal/fs_known');

function needPath(path) {
  if (typeof path === 'string') needCString(path);
  else if ($hasSlot(path, 'url')) require('url').fileURLToPath(path);
  else if (!isUint8Array(path)) throw invalidType('the path is not a string, a buffer or a URL');
}

function needDescriptor(descriptor) {
  needInteger(descriptor, 0, MaxInt32);
}

function needFile(file) {
  if (typeof file === 'number') needDescriptor(file);
  else if (!$hasSlot(file, 'fileHandle')) needPath(file);
}

// Makes the check of an argument that names what is changed.
function written(check) {
  return (target) => {
    check(target);
    noteWrite(target);
  };
}

function namedEncoding(options) {
  return typeof options === 'string' ? options : optionOf(options, 'encoding');
}

function needTextOptions(options) {
  if (isAbsent(options) || typeof options === 'function') return;
  const encoding = typeof options === 'string' ? options : needObject(options).encoding;
  if (encoding && encoding !== 'buffer' && findEncoding(encoding) === undefined) throw invalidValue('the encoding is unknown');
  checkOptions(options, { signal: checkSignal });
}

function checkSignal(signal) {
  needSignal(signal);
  if (!isSurely(!signal.aborted)) $assume('an operation whose signal is aborted is assumed to fail in a later turn, like any other');
}

function needMode(mode) {
  if (typeof mode !== 'string') needInteger(mode, 0, MaxUint32);
  else if (!hostMatches(mode, '^[0-7]+$')) throw invalidValue('the mode is not an octal number');
}

function needFlags(flags) {
  if (typeof flags === 'number') needInt32(flags);
  else if (!isAbsent(flags) && (typeof flags !== 'string' || !hostMatches(flags, '^(?:[rwa]|rs|sr|[wa]x|x[wa]|as|sa)\\+?$'))) throw invalidValue('the flags are unknown');
}

function needTime(time) {
  const isValid = typeof time === 'string' ? +time === +time : typeof time === 'number' ? time - time === 0 : $hasSlot(time, 'dateValue');
  if (!isValid) throw invalidType('the time is not a number or a Date');
}

function needPosition(position) {
  if (!isAbsent(position) && typeof position !== 'bigint') needInteger(position, -1, MaxSafeInteger);
}

function needViews(views) {
  if (!isArray(views)) throw invalidType('the argument is not an array');
  for (let i = 0; i < views.length; i++) needView(views[i]);
}

// `range` is an offset, or a record with the offset, the length and the position.
function checkRange(view, range, givenLength, givenPosition, reads) {
  const { offset, length, position } = $isObject(range) ? range : { offset: range, length: givenLength, position: givenPosition };
  const size = viewLength(byteView(view));
  const start = isAbsent(offset) ? 0 : needCount(offset);
  const count = reads && !isAbsent(length) ? length | 0 : length;
  // A length that is left out is 0 to some of the forms, and the rest of the buffer to others.
  if (reads && (count === 0 || (isAbsent(count) && start > 0 && start >= size && $anyBoolean()))) return;
  if (reads && size === 0 && (typeof count === 'number' || start > 0)) throw invalidValue('the buffer is empty');
  if (start > size || (typeof count === 'number' && (count < 0 || start + count > size))) throw outOfRange('the range is outside the buffer');
  if (reads) needPosition(position);
  else if (typeof count === 'number') needInt32(count);
}

function checkRead(target, list) {
  if (isView(target) || list.length > 3) {
    needView(target);
    const range = argumentAt(list, 2);
    // Only the form with a callback refuses options that have further arguments after them.
    if (!isAbsent(range) && (list.length === 3 || ($isObject(range) && $anyBoolean()))) needRecord(range);
    else if (!isAbsent(range) && !isAbsent(argumentAt(list, 3))) needNumber(range);
    checkRange(target, range, argumentAt(list, 3), argumentAt(list, 4), true);
  } else if (!isAbsent(target) && needRecord(target).buffer !== undefined) {
    needView(target.buffer);
    checkRange(target.buffer, target, undefined, undefined, true);
  }
}

function checkWrite(data, list) {
  needData(data);
  if (typeof data !== 'string') checkRange(data, argumentAt(list, 2), argumentAt(list, 3), undefined, false);
}

const FileOptions = { flag: (flag) => flag && needFlags(flag), mode: orNull(needMode), flush: orNull(Expect.boolean) };
const CopyOptions = {
  dereference: Expect.boolean, errorOnExist: Expect.boolean, force: Expect.boolean, preserveTimestamps: Expect.boolean,
  recursive: Expect.boolean, verbatimSymlinks: Expect.boolean, filter: Expect.function, mode: Expect.unchecked,
};
const RemovalOptions = { recursive: Expect.boolean, force: Expect.boolean, maxRetries: Expect.count, retryDelay: Expect.count };

// One letter stands for each kind of argument. A check is also given the whole list.
const Checks = {
  p: needPath,
  d: needDescriptor,
  f: needFile,
  P: written(needPath),
  w: written(needFile),
  T(prefix) {
    needPath(prefix);
    noteWrite(typeof prefix === 'string' ? `${prefix}XXXXXX` : prefix);
  },
  // A file that is written. The options and the data after it are looked at first.
  b(file, list) {
    const data = argumentAt(list, 1);
    needTextOptions(argumentAt(list, 2));
    needData(data);
    if (typeof data === 'string') needEncoding(namedEncoding(argumentAt(list, 2)) || 'utf8');
    Checks.w(file);
  },
  // The options of readFile, which finds out that 'buffer' is no encoding only when it has read the file.
  r(options, list) {
    Checks.O(options, list);
    if (namedEncoding(options) !== 'buffer') return;
    if ($anyBoolean()) needEncoding('buffer');
    assumeValid();
  },
  v: needViews,
  R: checkRead,
  W: checkWrite,
  o: needTextOptions,
  O(options, list) {
    needTextOptions(options);
    checkOptions(options, FileOptions);
    noteOpening(list[0], optionOf(options, 'flag'));
  },
  D(options) {
    needTextOptions(options);
    checkOptions(options, { recursive: orNull(Expect.boolean) });
  },
  s: (options) => options === undefined || requireObjectCoercible(options),
  k: (options) => (typeof options === 'number' || typeof options === 'string' ? needMode(options) : checkOptions(options, { recursive: Expect.boolean, mode: needMode })),
  c(options, list) {
    needOptions(options, CopyOptions);
    if ((isUint8Array(list[0]) || isUint8Array(list[1])) && $anyBoolean()) throw invalidType('a buffer may be refused as the path of a copy');
  },
  g(patterns) {
    if (!isArray(patterns)) needString(patterns);
    else for (let i = 0; i < patterns.length; i++) needString(patterns[i]);
  },
  G: (options) => needOptions(options, {}),
  x: (options) => needOptions(options, RemovalOptions),
  m: needMode,
  M: (mode) => isAbsent(mode) || needMode(mode),
  F(flags, list) {
    needFlags(flags);
    noteOpening(list[0], flags);
  },
  a(mode) {
    if (!isAbsent(mode) && !(needNumber(mode) > -1 && mode < 8)) throw outOfRange('the mode is out of range');
  },
  u: (id) => needInteger(id, -1, MaxUint32),
  t: needTime,
  l: (length) => length === undefined || needInteger(length, -MaxSafeInteger, MaxSafeInteger),
  // The file may be opened before the length is looked at.
  L(length) {
    if (length !== undefined && !(typeof length === 'number' && length % 1 === 0)) mayFail('the file may not be opened');
    Checks.l(length);
  },
  y(type) {
    if (typeof type === 'string' && type !== 'dir' && type !== 'file' && type !== 'junction') throw nodeError(ErrorPrototype, 'ERR_FS_INVALID_SYMLINK_TYPE', 'the type of link is unknown');
  },
  _() {},
};

function checkArguments(takes, list) {
  for (let i = 0; i < takes.length; i++) Checks[takes[i]](argumentAt(list, i), list);
}

function checkStreamOptions(options, reads) {
  needTextOptions(options);
  checkOptions(options, { start: Expect.count, fd: orNull((fd) => $isObject(fd) || needDescriptor(fd)), fs: Expect.unchecked });
  if (!reads) return checkOptions(options, { flush: orNull(Expect.boolean) });
  checkOptions(options, { end: (end) => end === 1 / 0 || needCount(end) });
  if (optionOf(options, 'start') > optionOf(options, 'end')) throw outOfRange('the start is after the end');
}

assignMembers('fs', exports, { checkArguments, checkStreamOptions, needPath, needTextOptions });
