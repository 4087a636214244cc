// The operations of the file system, which node:fs offers in three styles. The file
// system is an input: each operation may fail, and gives any result of its type.

// uses core/base.js: NodeMajor
// uses core/define.js: argumentAt
// uses node/leaves-path.js: posixNormalize, posixTrimSlash
// uses node/names.js: completeNames
// uses node/support.js: anyCount, anyDate, anyList, assignMembers, optionOf

const { anyBuffer, anyData, byteView, isUint8Array, scramble } = require('internal/buffer');
const { checkArguments } = require('internal/fs_checks');
const known = require('internal/fs_known');

// Whether stats or an entry are of a kind, which is known for the package's own files.
function isOfKind(holder, kind) {
  const own = $isObject(holder) ? $getSlot(holder, 'fileKind') : undefined;
  return own === undefined ? $anyBoolean() : own === kind;
}

const kinds = assignMembers('fs.Stats.prototype', {}, {
  isFile() { return isOfKind(this, 'file'); },
  isDirectory() { return isOfKind(this, 'folder'); },
  isSymbolicLink() { return isOfKind(this, 'link'); },
  isBlockDevice() { return isOfKind(this, 'device'); },
  isCharacterDevice() { return isOfKind(this, 'device'); },
  isFIFO() { return isOfKind(this, 'pipe'); },
  isSocket() { return isOfKind(this, 'socket'); },
});

function Stats() {
  fillStats(this, false);
}
assignMembers('fs.Stats.prototype', Stats.prototype, kinds);

function Dirent() {}
assignMembers('fs.Dirent.prototype', Dirent.prototype, kinds);

function fillStats(stats, big) {
  const count = big ? $anyBigInt() : anyCount();
  const time = big ? $anyBigInt() : $anyNumber();
  if (big) assignMembers('fs.Stats', stats, { atimeNs: time, mtimeNs: time, ctimeNs: time, birthtimeNs: time });
  return assignMembers('fs.Stats', stats, {
    dev: count, mode: count, nlink: count, uid: count, gid: count, rdev: count, blksize: count, ino: big ? count : time, size: count, blocks: count,
    atimeMs: time, mtimeMs: time, ctimeMs: time, birthtimeMs: time, atime: anyDate(), mtime: anyDate(), ctime: anyDate(), birthtime: anyDate(),
  });
}

function anyStats(list) {
  const big = optionOf(argumentAt(list, 1), 'bigint');
  return fillStats($create(big ? kinds : Stats.prototype), big);
}

function anyEntry(options) {
  const entry = assignMembers('fs.Dirent', $create(Dirent.prototype), { name: anyData(options, 'utf8'), parentPath: $anyString() });
  if (NodeMajor < 24) entry.path = $anyString();
  return entry;
}

function anyName(list) {
  return anyData(argumentAt(list, 1), 'utf8');
}

function anyReadCount(list) {
  const target = argumentAt(list, 1);
  scramble(byteView(target));
  return anyCount();
}

function anyEntries(list) {
  return anyList(optionOf(argumentAt(list, 1), 'withFileTypes') ? anyEntry(list[1]) : anyName(list));
}

function anyVolume(list) {
  const count = optionOf(argumentAt(list, 1), 'bigint') ? $anyBigInt() : anyCount();
  return { type: count, bsize: count, frsize: $oneOf(undefined, count), blocks: count, bfree: count, bavail: count, files: count, ffree: count };
}

function anyMatch(list) {
  return optionOf(argumentAt(list, 1), 'withFileTypes') ? anyEntry(undefined) : $anyString();
}

function anyPathLike(path) {
  return isUint8Array(path) ? $oneOf(path, $anyString()) : $anyString();
}

// Calls the function that chooses among the files of cp or glob, for any number of them.
function consult(name, list) {
  const choose = name === 'cp' ? optionOf(argumentAt(list, 2), 'filter') : name === 'glob' ? optionOf(argumentAt(list, 1), 'exclude') : undefined;
  if (typeof choose !== 'function') return;
  while ($anyBoolean()) {
    if (name === 'cp') choose(anyPathLike(list[0]), anyPathLike(list[1]));
    else choose($oneOf($anyString(), anyMatch(list)));
  }
}

function ownStats({ path, kind }, list) {
  const stats = anyStats(list);
  $setSlot(stats, 'fileKind', kind);
  if (kind === 'file' && typeof stats.size === 'number') stats.size = $host('ownSize?', path) ?? anyCount();
  return stats;
}

function ownEntries({ path }, list) {
  const options = argumentAt(list, 1);
  if (optionOf(options, 'recursive') || known.encodingOf(options, 'utf8') !== 'utf8') return anyEntries(list);
  const makeEntry = (name, kind) => {
    const entry = anyEntry(options);
    $setSlot(entry, 'fileKind', kind);
    entry.name = name;
    if (typeof list[0] === 'string') entry.parentPath = list[0];
    return entry;
  };
  return known.entriesOf(path, optionOf(options, 'withFileTypes') ? makeEntry : (name) => name) ?? anyEntries(list);
}

// `takes` has a letter of internal/fs_checks for each argument before the callback. `own` is for an
// operation that has one outcome on a package's own file: its system call, the kind that it needs, and its result.
function operation(takes, result, own = undefined) {
  return { check: (list) => checkArguments(takes, list), arity: takes.length, result, own };
}

// Gives { error, result } if the outcome of an operation is known. `result` makes the value.
function knownOutcome({ own }, list) {
  if (own === undefined) return undefined;
  const options = argumentAt(list, 1);
  if (optionOf(options, 'signal') || (typeof options === 'number' && options !== 0 && options !== 4)) return undefined;
  const file = known.findOwn(argumentAt(list, 0));
  return file === undefined ? undefined : { error: known.errorOf(file, own.syscall, own.needs), result: () => own.result(file, list) };
}

const onPath = operation('P', undefined);
const onPaths = operation('PP', undefined);
const onDescriptor = operation('d', undefined);

const Operations = {
  unlink: onPath, link: onPaths, rename: onPaths,
  access: operation('pa', undefined, { syscall: 'access', needs: undefined, result() {} }),
  chmod: operation('Pm', undefined),
  chown: operation('puu', undefined),
  lchown: operation('puu', undefined),
  utimes: operation('ptt', undefined),
  lutimes: operation('ptt', undefined),
  rm: operation('Px', undefined),
  rmdir: operation('Px', undefined),
  copyFile: operation('pPa', undefined),
  symlink: operation('PPy', undefined),
  truncate: operation('wL', undefined),
  appendFile: operation('b_O', undefined),
  writeFile: operation('b_O', undefined),
  readFile: operation('fr', (list) => anyData(argumentAt(list, 1), 'buffer'), {
    syscall: 'open', needs: 'file', result: ({ path }, list) => known.contentsOf(path, argumentAt(list, 1)),
  }),
  stat: operation('ps', anyStats, { syscall: 'stat', needs: undefined, result: ownStats }),
  lstat: operation('ps', anyStats, { syscall: 'lstat', needs: undefined, result: ownStats }),
  mkdir: operation('Pk', (list) => (optionOf(argumentAt(list, 1), 'recursive') ? $oneOf(undefined, $anyString()) : undefined)),
  mkdtemp: operation('To', anyName),
  readlink: operation('po', anyName),
  realpath: operation('po', anyName, {
    syscall: $anyString(), needs: undefined, result: ({ path }, list) => (known.encodingOf(argumentAt(list, 1), 'utf8') === 'utf8' ? posixTrimSlash(posixNormalize(path)) : anyName(list)),
  }),
  readdir: operation('pD', anyEntries, { syscall: 'scandir', needs: 'folder', result: ownEntries }),
  cp: operation('pPc', undefined),
  opendir: operation('po', (list) => require('internal/fs_dir').openDirectory(list[0], () => anyEntry(argumentAt(list, 1)))),
  statfs: operation('ps', anyVolume),
  open: operation('pFM', () => $anyInteger(0, 2147483647)),
};

if (NodeMajor >= 22) Operations.glob = operation('gG', (list) => anyList(anyMatch(list)));

// These exist in node:fs/promises only as methods of a file handle.
const DescriptorOperations = {
  close: onDescriptor, fdatasync: onDescriptor, fsync: onDescriptor,
  fchmod: operation('dm', undefined),
  fchown: operation('duu', undefined),
  ftruncate: operation('dl', undefined),
  futimes: operation('dtt', undefined),
  fstat: operation('ds', anyStats),
  read: operation('dR___', anyReadCount),
  write: operation('dW___', () => anyCount()),
  readv: operation('dv_', (list) => {
    for (let i = 0; i < list[1].length; i++) scramble(byteView(list[1][i]));
    return anyCount();
  }),
  writev: operation('dv_', () => anyCount()),
};

// Flags whose values differ between systems are unknown.
const constants = {
  __proto__: null,
  F_OK: 0, R_OK: 4, W_OK: 2, X_OK: 1, O_RDONLY: 0, O_WRONLY: 1, O_RDWR: 2,
  COPYFILE_EXCL: 1, COPYFILE_FICLONE: 2, COPYFILE_FICLONE_FORCE: 4,
  S_IFMT: 61440, S_IFREG: 32768, S_IFDIR: 16384, S_IFCHR: 8192, S_IFBLK: 24576, S_IFIFO: 4096, S_IFLNK: 40960, S_IFSOCK: 49152,
  S_IRWXU: 448, S_IRUSR: 256, S_IWUSR: 128, S_IXUSR: 64, S_IRWXG: 56, S_IRGRP: 32, S_IWGRP: 16, S_IXGRP: 8,
  S_IRWXO: 7, S_IROTH: 4, S_IWOTH: 2, S_IXOTH: 1,
  O_NOATIME: $oneOf(undefined, anyCount()), O_DIRECT: $oneOf(undefined, anyCount()), O_SYMLINK: $oneOf(undefined, anyCount()),
};
completeNames('fs.constants', constants);

// The buffer that a call of read fills, where it may be in the options or left out.
function readTarget(argument) {
  if ($hasSlot(argument, 'typedArrayName') || $hasSlot(argument, 'dataView')) return argument;
  return optionOf(argument, 'buffer') ?? anyBuffer(16384);
}

assignMembers('fs', exports, { Operations, DescriptorOperations, Stats, Dirent, constants, anyStats, anyMatch, consult, readTarget, knownOutcome });
