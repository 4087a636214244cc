// fs.Dir, which gives any entries.

// uses core/base.js: ErrorPrototype, NodeMajor, SymbolAsyncIterator, TypeErrorPrototype
// uses core/promises.js: fulfillPromise, newPromise, rejectPromise
// uses builtins/symbol.js: SymbolAsyncDispose, SymbolDispose
// uses node/checks.js: needFunction
// uses node/loop.js: eventLoop, nextTick, runSoon
// uses node/names.js: completeClass
// uses node/support.js: assignMembers, deferredError, hostState, isMisused, iterateInput, mayFail, nodeError
// uses node/support.js: originOfError, systemError

function Dir() {
  throw nodeError(TypeErrorPrototype, 'ERR_MISSING_ARGS', 'a directory comes from opendir');
}

function openDirectory(path, makeEntry) {
  const directory = $create(Dir.prototype);
  $setSlot(directory, 'directory', { path, makeEntry, closed: false, isOfOneTurn: eventLoop.isInAnyOrder });
  return directory;
}

function openState(directory) {
  const state = hostState(directory, 'directory');
  if (isMisused(state.closed, state)) throw nodeError(ErrorPrototype, 'ERR_DIR_CLOSED', 'the directory is closed');
  return state;
}

function nextEntry(state) {
  return $oneOf(null, state.makeEntry());
}

// Entries are read ahead, so the answer may come in a tick.
function soon(callback, make) {
  const error = systemError('reading the directory may fail');
  const promise = callback === undefined ? newPromise() : undefined;
  if (promise === undefined) needFunction(callback);
  runSoon(
    () => (promise === undefined ? callback(null, make()) : fulfillPromise(promise, make())),
    () => (promise === undefined ? callback(error) : rejectPromise(promise, error, originOfError(error))),
  );
  return promise;
}

// Some releases throw that the directory is closed, and others pass it on.
function refuse(error, callback) {
  if ($anyBoolean()) throw error;
  if (callback !== undefined) return nextTick(() => callback(error));
  const promise = newPromise();
  rejectPromise(promise, error, $here());
  return promise;
}

function perform(directory, callback, closes) {
  let state;
  try {
    state = openState(directory);
  } catch (error) {
    return refuse(error, callback);
  }
  state.closed ||= closes;
  return soon(callback, () => (closes ? undefined : nextEntry(state)));
}

// It closes the directory, however it ends.
function entries(directory) {
  const state = hostState(directory, 'directory');
  const error = isMisused(state.closed, state) ? deferredError(ErrorPrototype, 'ERR_DIR_CLOSED', 'the directory is closed') : systemError('reading the directory may fail');
  state.closed ||= $anyBoolean();
  return iterateInput(error, state.makeEntry);
}

assignMembers('fs.Dir.prototype', Dir.prototype, {
  get path() { return hostState(this, 'directory').path; },
  read(callback) {
    return perform(this, callback, false);
  },
  close(callback) {
    return perform(this, callback, true);
  },
  readSync() {
    const state = openState(this);
    mayFail('reading the directory may fail');
    return nextEntry(state);
  },
  closeSync() {
    openState(this).closed = true;
    mayFail('closing the directory may fail');
  },
  entries() {
    return entries(this);
  },
  [SymbolAsyncIterator]() {
    return entries(this);
  },
});
if (NodeMajor >= 22) {
  assignMembers('fs.Dir.prototype', Dir.prototype, {
    [SymbolDispose]() {
      if (!hostState(this, 'directory').closed) this.closeSync();
    },
    async [SymbolAsyncDispose]() {
      if (!hostState(this, 'directory').closed) await this.close();
    },
  });
}

assignMembers('fs', exports, { Dir: completeClass('fs.Dir', Dir), openDirectory });
