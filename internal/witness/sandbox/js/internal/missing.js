// Stands in for what Node has and this host lacks. A run that uses one of these is abandoned.
'use strict';
const { ask } = require('internal/engine');
const { abandon } = require('internal/run');

const lacks = (label) => abandon(`${label} is not available to the search`);

// It can be extended and wrapped, as many packages do while they load.
function missingFunction(label) {
  const stub = function () { lacks(label); };
  completeClass(label, stub);
  return stub;
}

function missingObject(label) {
  const object = {};
  if (fill(label, object)) return object;
  const trap = () => lacks(label);
  return new Proxy(object, { get: trap, set: trap, has: trap, ownKeys: trap, getOwnPropertyDescriptor: trap });
}

function defineLazy(holder, name, enumerable, make) {
  const settle = (target, value) => Reflect.defineProperty(target, name, { value, enumerable, writable: true, configurable: true });
  Object.defineProperty(holder, name, {
    enumerable,
    configurable: true,
    get() {
      const value = make();
      settle(holder, value);
      return value;
    },
    set(value) { settle(this, value); },
  });
}

// Gives holder each member that Node lists under label. Reports whether there is such a list.
function fill(label, holder) {
  const members = ask('members', label);
  for (let i = 0; i < members.length; i += 4) {
    const name = members[i], kind = members[i + 1], path = `${label}.${name}`;
    if (name in holder) continue;
    const make = { f: missingFunction, o: missingObject, g: () => globalThis[name], n: () => members[i + 3], v: lacks }[kind];
    // Reading all of a module's exports is common, and using them all is not.
    defineLazy(holder, name, members[i + 2] && kind !== 'v', () => make(path));
  }
  return members.length > 0;
}

function completeClass(label, Class) {
  fill(label, Class);
  fill(`${label}.prototype`, Class.prototype);
}

function complete(name, exports) {
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(exports))) {
    if (typeof value === 'function' && /^[A-Z]/.test(key) && value.prototype !== undefined) completeClass(`${name}.${key}`, value);
  }
  fill(name, exports);
  return exports;
}

// A built-in module that has no file here. Its exports are listed, but it may itself be a function.
function missingModule(name) {
  return complete(name, /^(?:test$|_stream)/.test(name) ? missingFunction(name) : {});
}

module.exports = { lacks, defineLazy, fill, complete, completeClass, missingFunction, missingModule };
