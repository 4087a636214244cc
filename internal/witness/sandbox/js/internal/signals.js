// Events of the web, as far as AbortSignal needs them.
'use strict';
const { completeClass } = require('internal/missing');

class DOMException extends Error {
  constructor(message = '', name = 'Error') {
    super(message);
    Object.defineProperties(this, { name: { value: name }, code: { value: name === 'AbortError' ? 20 : 0 } });
  }
}

class Event {
  constructor(type) { Object.defineProperties(this, { type: { value: `${type}` }, target: { value: null, writable: true } }); }
}

class EventTarget {
  #listeners = [];

  addEventListener(type, listener, options) {
    this.removeEventListener(type, listener);
    if (listener != null) this.#listeners.push({ type, listener, once: options?.once });
  }

  removeEventListener(type, listener) { this.#listeners = this.#listeners.filter((other) => other.type !== type || other.listener !== listener); }

  dispatchEvent(event) {
    event.target = this;
    for (const { type, listener, once } of this.#listeners.filter((other) => other.type === event.type)) {
      if (once) this.removeEventListener(type, listener);
      require('internal/loop').guard(() => (typeof listener === 'function' ? listener.call(this, event) : listener.handleEvent(event)));
    }
    return true;
  }
}

class AbortSignal extends EventTarget {
  aborted = false;
  reason;
  onabort = null;

  throwIfAborted() { if (this.aborted) throw this.reason; }
}

class AbortController {
  signal = new AbortSignal();

  abort(reason = new DOMException('This operation was aborted', 'AbortError')) {
    if (this.signal.aborted) return;
    this.signal.addEventListener('abort', this.signal.onabort);
    Object.assign(this.signal, { aborted: true, reason }).dispatchEvent(new Event('abort'));
  }
}

module.exports = { DOMException, Event, EventTarget, AbortSignal, AbortController };
for (const [name, Class] of Object.entries(module.exports)) completeClass(`globalThis.${name}`, Class);
