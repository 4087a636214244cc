// node:fs/promises

// uses core/base.js: SymbolAsyncIterator, SymbolIterator
// uses core/define.js: appendAll, argumentAt, builtinNamed, namedBuiltin
// uses core/promises.js: expectHandler, newPromise, rejectPromise, resolvePromise
// uses core/unknown.js: isSurely
// uses builtins/symbol.js: SymbolAsyncDispose
// uses node/escaped.js: markBuiltIn
// uses node/foreign.js: unmodelledFunctions
// uses node/support.js: anyCount, assignMembers, invalidType, iterateInput, optionOf, orAborted, originOfError
// uses node/support.js: runAfterPollOnly, settleLater, systemError

const { Operations, DescriptorOperations, constants, anyMatch, consult, readTarget, knownOutcome } = require('internal/fs_operations');
const { anyData, isView } = require('internal/buffer');

function refusalOf(operation, list) {
  try {
    return void operation.check(list);
  } catch (error) {
    $setSlot(error, 'raisedAt', { origin: $here() });
    return error;
  }
}

function perform(name, operation, list, result) {
  const refusal = refusalOf(operation, list);
  // Both branches give the same promise, so that a handler is sure to be attached to it.
  const promise = expectHandler(newPromise(), $awaited());
  if (isSurely(refusal !== undefined) || (refusal !== undefined && !$hasSlot(refusal, 'isUnlikely'))) {
    rejectPromise(promise, refusal, $here());
    return promise;
  }
  // An unlikely refusal counts as one more way to fail later, which keeps it apart from success.
  if (refusal !== undefined) $assume('a path with a null character is assumed to be refused in a later turn, as a missing file is');
  const outcome = refusal === undefined ? knownOutcome(operation, list) : undefined;
  if (outcome !== undefined) {
    const finish = () => (outcome.error === undefined ? resolvePromise(promise, outcome.result()) : rejectPromise(promise, outcome.error, originOfError(outcome.error)));
    runAfterPollOnly(finish);
    return promise;
  }
  const error = orAborted(systemError(`${name} may fail`), argumentAt(list, operation.arity - 1));
  return settleLater(refusal === undefined ? error : $oneOf(error, refusal), () => result?.(list), promise);
}

// These also take their data from an iterable.
async function writeChunks(name, list) {
  await perform(name, Operations[name], [list[0], '', argumentAt(list, 2)], undefined);
  if (!(SymbolAsyncIterator in list[1] || SymbolIterator in list[1])) throw invalidType('the data is not a string, a buffer or an iterable');
  for await (const chunk of list[1]) await perform(name, Operations[name], [list[0], chunk], undefined);
}

async function copy(list) {
  await perform('cp', Operations.cp, list, undefined);
  consult('cp', list);
  await perform('cp', Operations.cp, list, undefined);
}

async function* glob(list) {
  for (await perform('glob', Operations.glob, list, undefined); $anyBoolean(); await perform('glob', Operations.glob, list, undefined)) {
    consult('glob', list);
    if ($anyBoolean()) yield anyMatch(list);
  }
}

function start(name, list) {
  if (name === 'glob') return glob(list);
  if (name === 'cp' && optionOf(argumentAt(list, 2), 'filter') !== undefined) return copy(list);
  const data = argumentAt(list, 1);
  if ((name === 'writeFile' || name === 'appendFile') && $isObject(data) && !isView(data)) return writeChunks(name, list);
  return perform(name, Operations[name], list, name === 'open' ? createHandle : Operations[name].result);
}

function onDescriptor(name, list, result = DescriptorOperations[name].result) {
  return perform(name, DescriptorOperations[name], appendAll([0], list), result);
}

function onHandle(options) {
  return { __proto__: $isObject(options) ? options : { encoding: options }, fd: 0 };
}

const handlePrototype = assignMembers('FileHandle.prototype', {}, {
  close: () => onDescriptor('close', []),
  chmod: (mode) => onDescriptor('fchmod', [mode]),
  chown: (user, group) => onDescriptor('fchown', [user, group]),
  datasync: () => onDescriptor('fdatasync', []),
  sync: () => onDescriptor('fsync', []),
  truncate: (length) => onDescriptor('ftruncate', [length]),
  utimes: (accessed, modified) => onDescriptor('futimes', [accessed, modified]),
  stat: (options) => onDescriptor('fstat', [options]),
  read(target, offset, length, position) {
    const buffer = readTarget(target);
    return onDescriptor('read', [buffer, buffer === target ? offset : target, length, position], (list) => ({ __proto__: null, bytesRead: DescriptorOperations.read.result(list), buffer }));
  },
  write: (buffer, offset, length) => onDescriptor('write', [buffer, offset, length], () => ({ __proto__: null, bytesWritten: anyCount(), buffer })),
  readv: (buffers) => onDescriptor('readv', [buffers], (list) => ({ __proto__: null, bytesRead: DescriptorOperations.readv.result(list), buffers })),
  writev: (buffers) => onDescriptor('writev', [buffers], () => ({ __proto__: null, bytesWritten: anyCount(), buffers })),
  readFile: (options) => start('readFile', [0, options]),
  writeFile: (data, options) => start('writeFile', [0, data, options]),
  appendFile: (data, options) => start('appendFile', [0, data, options]),
  createReadStream: (options) => require('fs').createReadStream('', onHandle(options)),
  createWriteStream: (options) => require('fs').createWriteStream('', onHandle(options)),
  readLines: (options) => require('readline').createInterface({ input: require('fs').createReadStream('', onHandle(options)) }),
  [SymbolAsyncDispose]: () => onDescriptor('close', []),
});
unmodelledFunctions('FileHandle.prototype', handlePrototype, 'readableWebStream getAsyncId on once off emit addListener removeListener');
markBuiltIn(handlePrototype);

function createHandle() {
  const handle = $create(handlePrototype);
  $setSlot(handle, 'fileHandle', true);
  handle.fd = $anyInteger(-1, 2147483647);
  return handle;
}

const names = $ownNames(Operations);
for (let i = 0; i < names.length; i++) {
  const name = names[i];
  exports[name] = namedBuiltin(name, builtinNamed('fs.promises', (...list) => start(name, list)));
}
assignMembers('fs.promises', exports, {
  constants,
  watch(path, options) {
    Operations.realpath.check([path, options]);
    const change = () => ({ eventType: $oneOf('rename', 'change'), filename: $oneOf(null, anyData(options, 'utf8')) });
    return iterateInput(orAborted(systemError('watching the file may fail'), options), change);
  },
});
