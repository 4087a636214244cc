'use strict';
const { hint } = require('internal/probes');
const { completeClass } = require('internal/missing');
const { unescape } = require('querystring');

const encode = (text) => encodeURIComponent(text.toWellFormed()).replace(/[!'()~]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`).replaceAll('%20', '+');
const pairsOf = (text) => text.replace(/^\?/, '').split('&').filter(Boolean).map((pair) => /^([^=]*)=?([^]*)$/.exec(pair).slice(1).map((part) => unescape(part.replaceAll('+', ' '))));

// Has a URL hear of the changes to its parameters.
const owners = new WeakMap();

class URLSearchParams {
  #pairs;

  constructor(given = '') {
    if (typeof given !== 'object' || given === null) this.#pairs = pairsOf(`${given}`);
    else this.#pairs = [...(given[Symbol.iterator] ? given : Object.entries(given))].map(([name, value]) => [`${name}`, `${value}`]);
  }

  #change(pairs) {
    this.#pairs = pairs;
    owners.get(this)?.(`${this}`);
  }

  getAll(name) {
    const values = this.#pairs.filter((pair) => pair[0] === `${name}`).map((pair) => pair[1]);
    if (values.length === 0) hint('parameter', `${name}`);
    return values;
  }

  set(name, value) {
    const first = this.#pairs.findIndex((pair) => pair[0] === `${name}`);
    if (first < 0) this.append(name, value);
    else this.#change(this.#pairs.flatMap((pair, i) => (pair[0] !== `${name}` ? [pair] : i === first ? [[pair[0], `${value}`]] : [])));
  }

  get size() { return this.#pairs.length; }
  get(name) { return this.getAll(name)[0] ?? null; }
  has(name) { return this.getAll(name).length > 0; }
  append(name, value) { this.#change([...this.#pairs, [`${name}`, `${value}`]]); }
  delete(name) { this.#change(this.#pairs.filter((pair) => pair[0] !== `${name}`)); }
  sort() { this.#change([...this.#pairs].sort((a, b) => (a[0] < b[0] ? -1 : +(a[0] > b[0])))); }
  forEach(visit, receiver) { for (const [name, value] of this.#pairs) visit.call(receiver, value, name, this); }
  keys() { return this.#pairs.map((pair) => pair[0]).values(); }
  values() { return this.#pairs.map((pair) => pair[1]).values(); }
  entries() { return this.#pairs.map((pair) => [...pair]).values(); }
  [Symbol.iterator]() { return this.entries(); }
  toString() { return this.#pairs.map((pair) => pair.map(encode).join('=')).join('&'); }
  get [Symbol.toStringTag]() { return 'URLSearchParams'; }
}
completeClass('globalThis.URLSearchParams', URLSearchParams);

module.exports = { URLSearchParams, owners };
