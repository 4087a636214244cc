// Lines from a stream that is not a terminal.
'use strict';
const { nodeError } = require('internal/errors');
const { derive } = require('internal/stream_base');
const { StringDecoder } = require('string_decoder');
const EventEmitter = require('events');

function Interface(first, second) {
  const { input, output, prompt = '> ' } = first?.input ? first : { input: first, output: second };
  const decoder = new StringDecoder();
  const hear = (line) => {
    const answer = this._answer;
    this._answer = undefined;
    return answer ? answer(line) : this.emit('line', line);
  };
  let rest = '';
  EventEmitter.call(this);
  Object.assign(this, { input, output, terminal: false, line: '', _prompt: prompt });
  const listeners = {
    data(chunk) {
      const lines = (rest + decoder.write(chunk)).split(/\r\n|\r|\n/);
      rest = lines.pop();
      lines.forEach(hear);
    },
    end: () => {
      if (rest !== '') this.emit('line', rest);
      this.close();
    },
    error: (error) => this.emit('error', error),
  };
  for (const name in listeners) input.on(name, listeners[name]);
  this.once('close', () => Object.keys(listeners).forEach((name) => input.removeListener(name, listeners[name])));
  input.resume();
}

derive(Interface, EventEmitter, {
  question(query, ...rest) {
    if (this.closed) throw nodeError(Error, 'ERR_USE_AFTER_CLOSE', 'readline was closed');
    this._answer ??= rest.findLast((item) => typeof item === 'function');
    this.input.resume();
  },
  close() {
    if (this.closed) return;
    this.input.pause();
    this.closed = true;
    this.emit('close');
  },
  pause() { return this.input.pause() && this; },
  resume() { return this.input.resume() && this; },
  prompt() {},
  setPrompt(prompt) { this._prompt = prompt; },
  getPrompt() { return this._prompt; },
  [Symbol.asyncIterator]() {
    const lines = new (require('stream').Readable)({ objectMode: true, read() {} });
    this.on('line', (line) => lines.push(line)).on('close', () => lines.push(null)).on('error', (error) => lines.destroy(error));
    return lines[Symbol.asyncIterator]();
  },
});

Object.assign(exports, { Interface, createInterface: (...list) => new Interface(...list) });
require('internal/missing').defineLazy(exports, 'promises', true, () => require('readline/promises'));
