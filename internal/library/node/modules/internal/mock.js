// The mocks of node:test.

// uses core/base.js: Configurable, ErrorPrototype, Hidden, MaxSafeInteger, Plain
// uses core/define.js: append, argumentAt, defineValue, elementAt, listFrom
// uses core/descriptors.js: dataDescriptor
// uses core/errors.js: createError, requireObject
// uses core/methods.js: getOwnProperty, getPrototypeOf
// uses core/objects.js: definePropertyOrThrow
// uses node/checks.js: needFunction, needInteger, needOptions
// uses node/escaped.js: markBuiltIn
// uses node/names.js: completeNames
// uses node/support.js: assignMembers, hostState, invalidValue, optionOf

const contextPrototype = assignMembers('MockFunctionContext.prototype', {}, {
  get calls() { return listFrom(hostState(this, 'mock').calls, 0); },
  callCount() { return hostState(this, 'mock').calls.length; },
  resetCalls() { hostState(this, 'mock').calls = []; },
  mockImplementation(implementation) { hostState(this, 'mock').implementation = needFunction(implementation); },
  mockImplementationOnce(implementation, call = undefined) {
    const state = hostState(this, 'mock');
    state.once[call === undefined ? state.calls.length : needInteger(call, state.calls.length, MaxSafeInteger)] = needFunction(implementation);
  },
  restore() { hostState(this, 'mock').restore(); },
});
markBuiltIn(contextPrototype);

function nextImplementation(state) {
  const index = state.calls.length;
  const implementation = state.once[index] ?? state.implementation;
  delete state.once[index];
  if (index + 1 === state.times) state.restore();
  return implementation;
}

// It inherits the properties of the original. `restore` undoes what putting it in place has done.
function createMock(mocks, original, implementation, options, restore) {
  needOptions(options, { times: (times) => times === 1 / 0 || needInteger(times, 1, MaxSafeInteger) });
  const state = { calls: [], once: $create(null), implementation: needFunction(implementation), times: optionOf(options, 'times'), restore };
  state.restore ??= () => (state.implementation = original);
  const context = $create(contextPrototype);
  $setSlot(context, 'mock', state);
  append(mocks.list, state);
  const record = (list, receiver, target, run) => {
    const call = { __proto__: null, arguments: list, error: undefined, result: undefined, stack: createError(ErrorPrototype), target, this: receiver };
    try {
      call.result = run(nextImplementation(state));
      if (target !== undefined) call.this = call.result;
      return call.result;
    } catch (error) {
      call.error = error;
      return $rethrow(error, $origin(error));
    } finally {
      append(state.calls, call);
    }
  };
  function mocked(...list) {
    const newTarget = new.target;
    if (newTarget === undefined) return record(list, this, undefined, (fn) => $apply(fn, this, list));
    return record(list, undefined, original, (fn) => $construct(fn, newTarget === mocked ? original : newTarget, list));
  }
  $setPrototype(mocked, original);
  $defineData(mocked, 'name', original.name, Configurable);
  $defineData(mocked, 'length', original.length, Configurable);
  mocked.prototype = original.prototype;
  defineValue(mocked, 'mock', context, Configurable);
  return mocked;
}

function findProperty(object, name) {
  for (let holder = object; holder !== null; holder = getPrototypeOf(holder)) {
    const descriptor = getOwnProperty(holder, name);
    if (descriptor !== undefined) return descriptor;
  }
  return undefined;
}

// `field` is the part of the property that is replaced: 'value', 'get' or 'set'.
function mockProperty(mocks, list, field) {
  const object = requireObject(argumentAt(list, 0));
  const name = argumentAt(list, 1);
  const given = argumentAt(list, 2);
  const options = typeof given === 'object' ? given : argumentAt(list, 3);
  const part = field ?? (optionOf(options, 'getter') ? 'get' : optionOf(options, 'setter') ? 'set' : 'value');
  const descriptor = findProperty(object, name);
  // The host has getters where Node has values that it makes when they are first used.
  const original = part === 'value' && $hasSlot(object, 'builtIn') ? object[name] : descriptor?.[part];
  if (typeof original !== 'function') throw invalidValue('the property is not a method');
  const define = (fn) => definePropertyOrThrow(object, name, part === 'value' ? dataDescriptor(fn, descriptor.enumerable ? Plain : Hidden) : { ...descriptor, [part]: fn });
  const mocked = createMock(mocks, original, typeof given === 'function' ? given : original, options, () => define(original));
  define(mocked);
  return mocked;
}

function restoreAll(mocks) {
  for (let i = mocks.list.length - 1; i >= 0; i--) elementAt(mocks.list, i).restore();
}

const trackerPrototype = completeNames('test.mock', assignMembers('test.mock', {}, {
  fn(...list) {
    const functionAt = (index) => (typeof argumentAt(list, index) === 'function' ? list[index] : undefined);
    const original = functionAt(0) ?? function () {};
    const options = argumentAt(list, list.length === 0 ? 0 : list.length - 1);
    return createMock(hostState(this, 'mocks'), original, functionAt(1) ?? original, typeof options === 'object' ? options : undefined, undefined);
  },
  method(...list) { return mockProperty(hostState(this, 'mocks'), list, undefined); },
  getter(...list) { return mockProperty(hostState(this, 'mocks'), list, 'get'); },
  setter(...list) { return mockProperty(hostState(this, 'mocks'), list, 'set'); },
  restoreAll() { restoreAll(hostState(this, 'mocks')); },
  reset() {
    restoreAll(hostState(this, 'mocks'));
    hostState(this, 'mocks').list = [];
  },
}));
markBuiltIn(trackerPrototype);

function createTracker() {
  const tracker = $create(trackerPrototype);
  $setSlot(tracker, 'mocks', { list: [] });
  return tracker;
}

exports.createTracker = createTracker;
