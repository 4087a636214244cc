// node:fs

// uses core/base.js: Configurable, Enumerable
// uses core/define.js: append, appendAll, argumentAt, builtinNamed, defineValue, elementAt, listFrom, namedBuiltin
// uses core/promises.js: newPromise, resolvePromise
// uses core/unknown.js: isSurely
// uses node/checks.js: needFunction
// uses node/leaves-text.js: hostIndexOf
// uses node/loop.js: runLater, runSoon
// uses node/support.js: PromisifyCustom, assignMembers, completeLater, defineLazy, mayFail, optionOf, orAborted
// uses node/support.js: originOfError, runAfterPollOnly, systemError

const { Operations, DescriptorOperations, Stats, Dirent, constants, consult, readTarget, knownOutcome } = require('internal/fs_operations');
const { findOwn } = require('internal/fs_known');

function runSync(name, operation, list) {
  operation.check(list);
  const toleratesAbsence = (name === 'statSync' || name === 'lstatSync') && optionOf(argumentAt(list, 1), 'throwIfNoEntry') === false;
  const outcome = knownOutcome(operation, list);
  if (outcome !== undefined) {
    if (outcome.error === undefined) return outcome.result();
    if (toleratesAbsence) return undefined;
    throw outcome.error;
  }
  if (name === 'cpSync' || name === 'globSync') consult(name === 'cpSync' ? 'cp' : 'glob', list);
  mayFail(`${name} may fail`);
  return toleratesAbsence && $anyBoolean() ? undefined : operation.result?.(list);
}

function exists(path) {
  const file = isSurely(typeof path === 'string' || $hasSlot(path, 'url') && path.protocol === 'file:') ? findOwn(path) : undefined;
  return file === undefined ? $anyBoolean() : file.kind !== 'missing';
}

// The callback is the first function, and stands no later than after the last option.
function runAsync(name, operation, all) {
  let count = 0;
  while (count < operation.arity && count < all.length && typeof all[count] !== 'function') count++;
  const given = argumentAt(all, count);
  const list = [];
  for (let i = 0; i < count; i++) append(list, elementAt(all, i));
  const error = orAborted(systemError(`${name} may fail`), argumentAt(list, operation.arity - 1));
  const callback = name === 'close' && given === undefined ? (failure) => failure && $rethrow(failure, originOfError(failure)) : needFunction(given);
  operation.check(list);
  // Some releases walk a tree before they return.
  if (name === 'readdir' && optionOf(argumentAt(list, 1), 'recursive') && $anyBoolean()) return void callback(null, runSync(name, operation, list));
  const outcome = knownOutcome(operation, list);
  if (outcome !== undefined) {
    const finish = () => (outcome.error !== undefined ? callback(outcome.error) : $apply(callback, undefined, name === 'access' ? [null] : [null, outcome.result()]));
    return runAfterPollOnly(finish);
  }
  if (name === 'cp' || name === 'glob') return consultLater(name, list, error, callback, () => (name === 'cp' ? [] : [operation.result(list)]));
  if (name !== 'read' && name !== 'readv' && name !== 'write' && name !== 'writev') {
    return completeLater(callback, error, () => (operation.result === undefined ? [] : [operation.result(list)]));
  }
  const buffer = name === 'read' ? readTarget(argumentAt(list, 1)) : list[1];
  runSoon(() => callback($oneOf(null, error), operation.result([list[0], buffer]), buffer));
  return undefined;
}

// What the program's function throws is passed to the callback.
function consultLater(name, list, error, callback, succeed) {
  runSoon(() => {
    try {
      consult(name, list);
    } catch (thrown) {
      return callback(thrown);
    }
    return completeLater(callback, error, succeed);
  }, () => callback(error));
}

// Unlike its native form, realpath makes a string of anything.
function withPathAsText(list) {
  const path = argumentAt(list, 0);
  return typeof path === 'string' || $hasSlot(path, 'url') || $isUnknown(path) ? list : appendAll([`${path}`], listFrom(list, 1));
}

function defineOperations(operations) {
  const names = $ownNames(operations);
  for (let i = 0; i < names.length; i++) {
    const name = names[i];
    const syncName = `${name}Sync`;
    const prepare = name === 'realpath' ? withPathAsText : (list) => list;
    exports[name] = namedBuiltin(name, builtinNamed('fs', (...list) => runAsync(name, operations[name], prepare(list))));
    exports[syncName] = namedBuiltin(syncName, builtinNamed('fs', (...list) => runSync(syncName, operations[name], prepare(list))));
  }
}
defineOperations(Operations);
defineOperations(DescriptorOperations);

exports.realpath.native = builtinNamed('fs.realpath.native', (...list) => runAsync('realpath', Operations.realpath, list));
exports.realpathSync.native = builtinNamed('fs.realpathSync.native', (...list) => runSync('realpathSync', Operations.realpath, list));
$setSlot(exports, 'ownReader', exports.readFileSync);
$setSlot(exports.read, 'resultNames', ['bytesRead', 'buffer']);
$setSlot(exports.readv, 'resultNames', ['bytesRead', 'buffers']);
$setSlot(exports.write, 'resultNames', ['bytesWritten', 'buffer']);
$setSlot(exports.writev, 'resultNames', ['bytesWritten', 'buffers']);

assignMembers('fs', exports, {
  existsSync: (path) => exists(path),
  exists(path, callback) {
    needFunction(callback);
    if ($anyBoolean() && !isSurely(typeof path === 'string' && hostIndexOf(path, '\0', 0) < 0)) callback(false);
    else runLater(() => callback(exists(path)));
  },
  createReadStream: (path, options) => new (require('internal/fs_streams').ReadStream)(path, options),
  createWriteStream: (path, options) => new (require('internal/fs_streams').WriteStream)(path, options),
  watch: (...list) => require('internal/fs_streams').watch(list),
  watchFile: (...list) => require('internal/fs_streams').watchFile(list),
  unwatchFile: (path) => require('internal/fs_checks').needPath(path),
  Dirent,
  Stats,
  F_OK: 0,
  R_OK: 4,
  W_OK: 2,
  X_OK: 1,
  constants,
  promises: require('fs/promises'),
});
defineValue(exports.exists, PromisifyCustom, () => {
  const promise = newPromise();
  runSoon(() => resolvePromise(promise, $anyBoolean()));
  return promise;
}, 0);
defineLazy(exports, 'ReadStream', 'internal/fs_streams', Enumerable | Configurable);
defineLazy(exports, 'WriteStream', 'internal/fs_streams', Enumerable | Configurable);
defineLazy(exports, 'Dir', 'internal/fs_dir', Enumerable | Configurable);
