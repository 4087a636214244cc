// Quick ways through the built-ins and helpers that programs use most. The library follows the
// specification step by step, through many small functions, and V8 takes long to get those up to
// speed. A quick way handles the plain case at once, and leaves any other to the library.
//
// It has no frame that could be handed over. So it calls no analysed code, changes nothing until
// it can no longer stop, and calls the library only as its last act.

// By label: functions that take the record of the library's code, and give what is called in its place.
const quickWays = newRecord();

const constantIndices = newRecord();

function libraryConstant(name) {
  return constants[(constantIndices[name] ??= go(AskConstant, name))];
}

// Whether nothing but the object's own properties and its prototype decide what it does.
function isOrdinary(v) {
  return typeof v === 'object' && v !== null && v[EXOTIC] !== v && !isPartial(v);
}

function isBuiltin(f, label) {
  return typeof f === 'function' && f[CODE].id >= 0 && go(AskFunction, f[CODE].id)[3] === label;
}

// The value or getter of an own property, read without running anything.
function ownPart(o, key, part) {
  const descriptor = getOwnPropertyDescriptor(o, key);
  if (descriptor === undefined || !hasOwn(descriptor, part)) return undefined;
  return part === 'get' ? descriptor.get?.[CALLS] : descriptor.value;
}

// Whether prototype still leads to its constructor, and that is its own species.
function hasOwnSpecies(prototype, constructor) {
  if (ownPart(prototype, 'constructor', 'value') !== constructor) return false;
  const getter = ownPart(constructor, libraryConstant('SymbolSpecies'), 'get');
  return !isSeal(getter) && $getSlot(getter, 'nativeName') === 'get [Symbol.species]';
}

const intactChecks = newList();

// Makes a function that tells whether some built-in objects are as the library made them. It asks
// test once after each crossing, and says no from the moment that the run changes one of them.
function watchIntact(names, test) {
  const check = { objects: undefined };
  push(intactChecks, check);
  return () => {
    if (check.objects === undefined) check.objects = intactObjects(names, test);
    const { objects } = check;
    return objects !== null && objects[0][CLEAN] === objects[0] && objects[1][CLEAN] === objects[1] && objects[2][CLEAN] === objects[2];
  };
}

function intactObjects(names, test) {
  const objects = [libraryConstant(names[0]), libraryConstant(names[1]), ObjectPrototype];
  for (let i = 0; i < objects.length; i++) {
    if (isSeal(objects[i]) || isPartial(objects[i])) return null;
  }
  return getPrototypeOf(objects[0]) === ObjectPrototype && test(objects[0], objects[1]) ? objects : null;
}

function forgetWhatIsIntact() {
  for (let i = 0; i < intactChecks.length; i++) intactChecks[i].objects = undefined;
}

quickWays['Object.prototype.hasOwnProperty'] = (code) => (callee, o, newTarget, key) => (
  isOrdinary(o) && (typeof key === 'string' || typeof key === 'number') ? hasOwn(o, key) : code.general(callee, o, newTarget, key));

quickWays['Object.keys'] = (code) => (callee, receiver, newTarget, o) => (
  isOrdinary(o) && o[ODD] !== o ? keys(o) : code.general(callee, receiver, newTarget, o));

quickWays['Object.getOwnPropertySymbols'] = (code) => (callee, receiver, newTarget, o) => (
  isOrdinary(o) && o[ODD] !== o ? [] : code.general(callee, receiver, newTarget, o));

quickWays['Object.getPrototypeOf'] = (code) => (callee, receiver, newTarget, o) => (
  isOrdinary(o) ? getPrototypeOf(o) : code.general(callee, receiver, newTarget, o));

quickWays['Object.prototype.toString'] = (code) => {
  const tag = libraryConstant('SymbolToStringTag');
  return (callee, o, newTarget) => {
    if (!isOrdinary(o) || slotsOf(o) !== undefined || tag in o) return code.general(callee, o, newTarget);
    return isArray(o) ? '[object Array]' : '[object Object]';
  };
};

quickWays.inheritsFrom = (code) => (o, prototype) => {
  if (!isSeal(prototype)) {
    for (let link = o; isOrdinary(link);) {
      link = getPrototypeOf(link);
      if (link === null || link === prototype) return link !== null;
    }
  }
  return code.general(o, prototype);
};
