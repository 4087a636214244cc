// The client of a library: it makes the calls of the input, and tells the search what else it could call.
'use strict';
const { run, abandon } = require('internal/run');
const { isObject } = require('internal/errors');
const { hint, watch } = require('internal/probes');

const { parse, stringify } = JSON;
const MaxOffers = 400;
const isBuiltIn = (f) => Function.prototype.toString.call(f).endsWith('{ [native code] }');

// The functions that value has or inherits, but for those of the language and the private ones.
function offerMethods(value, on, path, depth) {
  if (typeof value === 'function' && !isBuiltIn(value)) {
    const constructs = /^class\b/.test(Function.prototype.toString.call(value)) || (/^[A-Z]/.test(value.name) && value.prototype !== undefined);
    hint('call', stringify({ on, path, new: constructs }), `${value.length}`);
  }
  if (!isObject(value) || depth === 0 || Array.isArray(value) || ArrayBuffer.isView(value)) return;
  for (let holder = value; holder !== null && holder !== Object.prototype && holder !== Function.prototype; holder = Object.getPrototypeOf(holder)) {
    for (const key of Object.getOwnPropertyNames(holder).slice(0, MaxOffers)) {
      if (/^(?:_.|constructor$|prototype$|caller$|arguments$)/.test(key)) continue;
      const member = on < 0 && path.length === 0 ? value[key] : Object.getOwnPropertyDescriptor(holder, key).value;
      offerMethods(member, on, [...path, key], depth - 1);
    }
  }
}

// See input/calls.go for the forms.
function argumentOf(text, results) {
  if (text === 'undefined') return undefined;
  if (text === '() => {}') return () => {};
  if (text[0] === 'r') return results[text.slice(1) - 1];
  return run.searching ? watch(parse(text), text, []) : parse(text);
}

function use(exports) {
  const results = [];
  for (const { on, path, args, new: constructs } of run.input.calls ?? []) {
    let receiver, callee = on < 0 ? exports : results[on];
    for (const key of path) [receiver, callee] = [callee, callee?.[key]];
    if (typeof callee !== 'function' || isBuiltIn(callee)) abandon('there is no such function');
    const list = (args ?? []).map((text) => argumentOf(text, results));
    results.push(constructs ? new callee(...list) : Reflect.apply(callee, receiver, list));
    run.outcome.returned = results.length;
  }
  if (!run.probing) return;
  if (results.length === 0) offerMethods(exports, -1, [], 2);
  results.forEach((result, on) => offerMethods(result, on, [], 1));
}

module.exports = { use };
