// node:readline. An interface gives any lines, whatever its input.

const EventEmitter = require('events');
const { emitWhenHeard, emitOnceWhenHeard } = require('internal/stream_base');

function Interface(input, output) {
  const lines = instanceFor(this, Interface);
  const options = typeof input?.on === 'function' ? { input, output } : needObject(input);
  checkOptions(options, { completer: Expect.function, historySize: Expect.duration, tabSize: (size) => needInteger(size, 1, MaxUint32), signal: Expect.unchecked, history: Expect.unchecked });
  $call(EventEmitter, lines);
  assignMembers('Interface', lines, { input: options.input, output: options.output, line: $anyString(), cursor: anyCount(), terminal: $anyBoolean() });
  if (!options.input._isStdio) options.input.on('error', (error) => lines.emit('error', error));
  else assumeStandardStreamWorks(options.input);
  options.input.resume();
  const none = () => [];
  emitWhenHeard(lines, { line: () => [$anyString()], history: () => [anyList($anyString())], pause: none, resume: none, SIGINT: none, SIGTSTP: none, SIGCONT: none });
  emitOnceWhenHeard(lines, {
    close() {
      lines.closed = true;
      return [];
    },
  });
  const completer = options.completer;
  if (typeof completer === 'function') runRepeatedly(() => completer($anyString(), () => undefined));
  return lines;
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
    runLater(() => $anyBoolean() && callback($anyString()));
  },
  prompt() {
    print(this.output, []);
  },
  setPrompt() {},
  getPrompt: () => $anyString(),
  getCursorPos: () => ({ rows: anyCount(), cols: anyCount() }),
  write() {
    while ($anyBoolean()) this.emit('line', $anyString());
  },
  pause() {
    this.emit('pause');
    return this;
  },
  resume() {
    this.emit('resume');
    return this;
  },
  close() {
    this.pause();
    this.closed = true;
    this.emit('close');
  },
  [SymbolAsyncIterator]() {
    this.on('error', () => undefined);
    return iterateInput(this.input._isStdio ? undefined : systemError('the input may fail'), () => $anyString());
  },
});

const control = (stream, ...list) => print(stream, list);

function cursorTo(stream, column, row, callback) {
  if (callback !== undefined) needFunction(callback);
  if (!isAbsent(stream) && typeof column !== 'number' && typeof row === 'number') throw nodeError(TypeErrorPrototype, 'ERR_INVALID_CURSOR_POS', 'there is a row but no column');
  return print(stream, [row, callback]);
}

class PromiseInterface extends Interface {
  question(query) {
    return new PromiseConstructor((resolve) => super.question(query, resolve));
  }
}

const promises = assignMembers('readline/promises', {}, { Interface: PromiseInterface, createInterface: (input, output) => new PromiseInterface(input, output) });
unmodelledFunctions('readline/promises', promises, 'Readline');

assignMembers('readline', exports, {
  Interface,
  createInterface: (input, output) => new Interface(input, output),
  clearLine: control,
  clearScreenDown: control,
  cursorTo,
  moveCursor: control,
  emitKeypressEvents(stream) {
    const text = $oneOf(undefined, $anyString());
    runRepeatedly(() => stream.emit('keypress', text, { sequence: $anyString(), name: text, ctrl: $anyBoolean(), meta: $anyBoolean(), shift: $anyBoolean() }));
  },
  promises,
});
