// node:readline. An interface gives any lines, whatever its input.

// uses core/base.js: ErrorPrototype, NodeMajor, SymbolAsyncIterator, TypeErrorPrototype
// uses core/define.js: appendAll
// uses core/promises.js: callReject
// uses builtins/promise.js: PromiseConstructor
// uses node/checks.js: Expect, MaxUint32, checkOptions, closeWhenAborted, isAbsent, needFunction, needInteger
// uses node/checks.js: needObject, whenAborted
// uses node/loop.js: runEitherLater, runLater, runRepeatedly
// uses node/names.js: completeClass, completeNames
// uses node/support.js: abortError, anyCount, anyList, assignMembers, assumeStandardStreamWorks, callbackAmong
// uses node/support.js: deriveConstructor, hostState, instanceFor, isMisused, iterateInput, nodeError, optionOf
// uses node/support.js: systemError

const EventEmitter = require('events');
const { needData } = require('internal/buffer');
const { emitWhenHeard } = require('internal/stream_base');

function Interface(input, output) {
  const lines = instanceFor(this, Interface);
  const options = typeof input?.on === 'function' ? { input, output } : needObject(input);
  checkOptions(options, { completer: Expect.function, historySize: Expect.duration, tabSize: (size) => needInteger(size, 1, MaxUint32), history: Expect.unchecked });
  $call(EventEmitter, lines);
  assignMembers('Interface', lines, { input: options.input, output: options.output, line: $anyString(), cursor: anyCount(), terminal: $anyBoolean() });
  if (!options.input._isStdio) options.input.on('error', (error) => lines.emit('error', error));
  else assumeStandardStreamWorks(options.input);
  $setSlot(lines, 'asking', { answer: undefined });
  // A stream of the program's gives its lines, and its end, as soon as they are written.
  if (!options.input._readableState?.external) {
    options.input.on('data', (chunk) => {
      needData(chunk);
      takeLines(lines);
    }).on('end', () => lines.close());
  }
  options.input.resume();
  const none = () => [];
  emitWhenHeard(lines, { line: () => [$anyString()], history: () => [anyList($anyString())], pause: none, resume: none, SIGINT: none, SIGTSTP: none, SIGCONT: none });
  // The input may end at any time.
  runEitherLater(() => lines.closed || lines.close(), () => undefined);
  closeWhenAborted(options.signal, lines);
  if (options.terminal ?? options.output?.isTTY) echo(options.input, options.output);
  const completer = options.completer;
  if (typeof completer === 'function') runRepeatedly(() => completer($anyString(), () => undefined));
  return lines;
}

// On a terminal the interface reads single keys and writes them back. Neither is followed unless the program can tell.
function echo(input, output) {
  if (input.listenerCount?.('keypress') > 0) emitKeypressEvents(input);
  else emitWhenHeard(input, { keypress: anyKeypress });
  if (output && !(output._isStdio && !$hasOwn(output, 'write'))) runRepeatedly(() => print(output, []));
}

// Each line answers the open question, if there is one.
function takeLines(lines) {
  while ($anyBoolean()) {
    if (!answer(lines)) lines.emit('line', $anyString());
  }
}

function answer(lines) {
  const asking = hostState(lines, 'asking');
  const callback = asking.answer;
  asking.answer = undefined;
  callback?.($anyString());
  return callback !== undefined;
}

function anyKeypress() {
  const text = $oneOf(undefined, $anyString());
  return [text, { sequence: $anyString(), name: text, ctrl: $anyBoolean(), meta: $anyBoolean(), shift: $anyBoolean() }];
}

function emitKeypressEvents(stream) {
  runRepeatedly(() => $apply(stream.emit, stream, appendAll(['keypress'], anyKeypress())));
}

function print(stream, list) {
  const written = stream?.write($anyString(), callbackAmong(list));
  return written ?? true;
}

function needOpen(lines) {
  if (isMisused(!!lines.closed)) throw nodeError(ErrorPrototype, 'ERR_USE_AFTER_CLOSE', 'the interface is closed');
}

deriveConstructor('Interface.prototype', Interface, EventEmitter, {
  question(query, ...list) {
    needOpen(this);
    print(this.output, []);
    const callback = needFunction(callbackAmong(list));
    hostState(this, 'asking').answer ??= callback;
    runLater(() => !this.closed && $anyBoolean() && answer(this));
  },
  prompt() {
    if (NodeMajor >= 24) needOpen(this);
    print(this.output, []);
  },
  setPrompt() {},
  getPrompt: () => $anyString(),
  getCursorPos: () => ({ rows: anyCount(), cols: anyCount() }),
  write() {
    if (NodeMajor >= 24) needOpen(this);
    takeLines(this);
  },
  pause() {
    if (NodeMajor >= 24) needOpen(this);
    this.emit('pause');
    return this;
  },
  resume() {
    if (NodeMajor >= 24) needOpen(this);
    this.emit('resume');
    return this;
  },
  close() {
    if (this.closed) return;
    this.pause();
    this.closed = true;
    this.emit('close');
  },
  [SymbolAsyncIterator]() {
    this.on('error', () => undefined);
    return iterateInput(this.input._isStdio ? undefined : systemError('the input may fail'), () => $anyString());
  },
});

completeNames("(require('readline').createInterface(new (require('stream').PassThrough)()))", Interface.prototype);

const control = (stream, ...list) => print(stream, list);

function cursorTo(stream, column, row, callback) {
  if (callback !== undefined) needFunction(callback);
  if (!isAbsent(stream) && typeof column !== 'number' && typeof row === 'number') throw nodeError(TypeErrorPrototype, 'ERR_INVALID_CURSOR_POS', 'there is a row but no column');
  return print(stream, [row, callback]);
}

class PromiseInterface extends Interface {
  question(query, options = undefined) {
    const signal = optionOf(options, 'signal');
    const origin = $here();
    return new PromiseConstructor((resolve, reject) => {
      whenAborted(signal, () => callReject(reject, abortError(signal.reason), origin));
      super.question(query, resolve);
    });
  }
}

const promises = assignMembers('readline/promises', {}, { Interface: PromiseInterface, createInterface: (input, output) => new PromiseInterface(input, output) });

completeClass('readline.Interface', Interface);
completeNames('readline/promises', promises);
assignMembers('readline', exports, {
  Interface,
  createInterface: (input, output) => new Interface(input, output),
  clearLine: control,
  clearScreenDown: control,
  cursorTo,
  moveCursor: control,
  emitKeypressEvents,
  promises,
});
