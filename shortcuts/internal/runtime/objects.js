// The intrinsics on objects. A seal in the place of an object or a key stops the
// run through its traps, before anything has changed.
//
// Properties stay configurable on V8 wherever they can, so that the mirror can undo
// them. Only the intrinsics could tell, and they consult LOCKED. To define a property is
// slow, so the lastIndex of a regular expression is assigned instead, and LOCKED is
// then just that name, which counts as not enumerable too.

// The mirrored objects that have changed in this run.
var dirty = newList();

function touch(o) {
  o[CLEAN] = null;
  push(dirty, o);
}

function touchEnv(state) {
  state.clean = false;
  push(dirty, state.env);
}

function $isObject(v) {
  return typeof v === 'function' ? v[CODE] !== sealCode || sealIs(v, KindAnyObject) : typeof v === 'object' && v !== null;
}

function $isArray(v) {
  return isSeal(v) ? sealPassesTest(v) : isArray(v);
}

function $isExotic(v) {
  return isSeal(v) ? sealPassesTest(v) : isObject(v) && v[EXOTIC] === v;
}

function $isConstructor(v) {
  return typeof v === 'function' && (v[CODE] !== sealCode ? v[CODE].make !== undefined : sealPassesTest(v));
}

function $isUnknown(v) {
  return isSeal(v) && sealPassesTest(v);
}

function $isKnown(v) {
  return !isSeal(v);
}

// Only the abstract interpreter has an answer to these.
const $isWeak = () => false, $knows = $isWeak, $learn = () => 0, $awaited = $learn;

function $sameValue(a, b) {
  return isSeal(a) || isSeal(b) ? compute(AskSameValue, '', a, b) : is(a, b);
}

function $functionId(o) {
  return isSeal(o) ? sealTouched() : typeof o === 'function' ? o[CODE].id : -1;
}

function $create(prototype) {
  return create(prototype);
}

function $isExtensible(o) {
  return (o[ODD] !== o && !isSeal(o)) || isExtensible(o);
}

function $getPrototype(o) {
  const prototype = getPrototypeOf(o);
  return prototype === opaque ? o[PARTIAL].prototype : prototype;
}

function $setPrototype(o, prototype) {
  requireWhole(o);
  if (o[CLEAN] === o) touch(o);
  changePrototype(o, prototype);
}

// Set while V8's own `in` is right about any array that is not ODD.
var plainArrays = true;

function changePrototype(o, prototype) {
  setPrototypeOf(o, prototype);
  if (isArray(o)) o[ODD] = o;
  if (o === ArrayPrototype) plainArrays = false;
}

function $preventExtensions(o) {
  requireWhole(o);
  if (o[CLEAN] === o) touch(o);
  makeInextensible(o);
}

// Afterwards there would be no room for tags.
function makeInextensible(o) {
  o[ODD] = o;
  for (const tag of [CLEAN, SLOTS, ADDRESS]) {
    if (!hasOwn(o, tag)) o[tag] = undefined;
  }
  preventExtensions(o);
}

function $hasOwn(o, key) {
  if (isPartial(o)) requireCertain(o, key);
  return hasOwn(o, key);
}

// Whether the property, if there is one, is surely as an assignment would make it.
// V8 itself makes an array's length and the constructor of a function's prototype.
function isPlainKey(o, key) {
  return typeof o === 'object' && o[ODD] !== o && key !== 'length' && key !== 'constructor';
}

function ownDescriptor(o, key) {
  if (isPartial(o)) requireCertain(o, key);
  return getOwnPropertyDescriptor(o, key);
}

function flagsOf(o, key, descriptor) {
  if (key === 'lastIndex' && o[LOCKED] === key) return Writable;
  const kind = hasOwn(descriptor, 'value') ? (descriptor.writable ? Writable : 0) : Accessor;
  const configurable = descriptor.configurable && (typeof o[LOCKED] !== 'object' || o[LOCKED][key] !== true);
  return kind | (descriptor.enumerable ? Enumerable : 0) | (configurable ? Configurable : 0);
}

function $ownFlags(o, key) {
  if (isPlainKey(o, key)) return hasOwn(o, key) ? Present | Plain : 0;
  if (key === 'length' && o[ODD] !== o && isArray(o)) return Present | Writable;
  const descriptor = ownDescriptor(o, key);
  return descriptor === undefined ? 0 : Present | flagsOf(o, key, descriptor);
}

function $ownValue(o, key) {
  return o[key];
}

function $ownGetter(o, key) {
  return ownDescriptor(o, key).get?.[CALLS];
}

function $ownSetter(o, key) {
  return ownDescriptor(o, key).set?.[CALLS];
}

const dataDescriptor = { __proto__: Bare, value: undefined, writable: true, enumerable: true, configurable: true };
const accessorDescriptor = { __proto__: Bare, get: undefined, set: undefined, enumerable: true, configurable: true };

// Gives the record of an object's locked keys, if it has any.
function lockedKeys(o) {
  const name = o[LOCKED];
  if (typeof name !== 'string') return name;
  defineProperty(o, name, { __proto__: null, enumerable: false });
  return (o[LOCKED] = { __proto__: null, [name]: true });
}

function define(o, key, descriptor, flags) {
  const locked = lockedKeys(o);
  descriptor.enumerable = (flags & Enumerable) !== 0;
  descriptor.configurable = true;
  if (defineProperty(o, key, descriptor)) {
    if ((flags & Configurable) === 0) (o[LOCKED] ??= create(null))[key] = true;
    else if (locked !== undefined) delete locked[key];
  } else {
    // An array's length or a function's prototype.
    descriptor.configurable = false;
    if (!defineProperty(o, key, descriptor)) throw new TypeError('a property cannot be defined');
  }
}

function defineValue(o, key, v, flags) {
  dataDescriptor.writable = (flags & Writable) !== 0;
  dataDescriptor.value = v;
  define(o, key, dataDescriptor, flags);
}

function setData(o, key, v, flags) {
  if (typeof key === 'symbol') o[ODD] = o;
  if (flags === Plain && !(key in o)) {
    o[key] = v;
  } else if (key === 'length' && flags === Writable && o[ODD] !== o && isArray(o)) {
    // Assigning a length is a call into V8's runtime; pop is not.
    if (v === o.length - 1 && plainArrays && hasOwn(o, v)) pop(o);
    else o.length = v;
  } else if (flags === Writable && key === 'lastIndex' && !(key in o) && o[LOCKED] === undefined) {
    o.lastIndex = v;
    o[ODD] = o;
    o[LOCKED] = key;
  } else {
    defineValue(o, key, v, flags);
    if (flags !== Plain && typeof o === 'object') o[ODD] = o;
  }
}

function appendElement(array, v) {
  const index = array.length;
  if (index in array) defineValue(array, index, v, Plain);
  else array[index] = v;
}

function setAccessor(o, key, getter, setter, flags) {
  accessorDescriptor.get = getter;
  accessorDescriptor.set = setter;
  define(o, key, accessorDescriptor, flags);
  o[ODD] = o;
}

function nativeGetter(f) {
  if (f === undefined) return f;
  const getter = function () {
    noteOnce(FactImplicit, plainSite(site));
    return linked(f[CODE]).call(f, this, undefined);
  };
  getter[CALLS] = f;
  return getter;
}

function nativeSetter(f) {
  if (f === undefined) return f;
  const setter = function (v) { linked(f[CODE]).call(f, this, undefined, v); };
  setter[CALLS] = f;
  return setter;
}

function beforeChange(o, key) {
  if (isPartial(o)) {
    if (key === 'length') requireWhole(o);
    requireCertain(o, key);
  }
  if (o[CLEAN] === o) touch(o);
}

function $defineData(o, key, v, flags) {
  beforeChange(o, key);
  setData(o, key, v, flags);
}

function $defineAccessor(o, key, getter, setter, flags) {
  beforeChange(o, key);
  setAccessor(o, key, nativeGetter(getter), nativeSetter(setter), flags);
}

// Only the keys of a seal can be in doubt.
function $unlisted(source) {
  if (isSeal(source)) sealTouched();
}

const $copyListed = $isWeak;

function $tryShift(o) {
  if (isSeal(o) || o[ODD] === o || !plainArrays) return false;
  if (o[CLEAN] === o) touch(o);
  shift(o);
  return true;
}

function $parseJSON(text) {
  if (typeof text !== 'string') sealTouched();
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function $remove(o, key) {
  requireWhole(o);
  if (o[CLEAN] === o) touch(o);
  deleteProperty(o, key);
}

function $ownNames(o) {
  requireWhole(o);
  return getOwnPropertyNames(o);
}

function $enumerableKeys(o) {
  requireWhole(o);
  if (o[ODD] === o) lockedKeys(o);
  return keys(o);
}

function $ownSymbols(o) {
  requireWhole(o);
  if (o[ODD] !== o && !isSeal(o)) return [];
  const symbols = getOwnPropertySymbols(o);
  let count = 0;
  for (let i = 0; i < symbols.length; i++) {
    if (!nativeSymbols.has(symbols[i])) symbols[count++] = symbols[i];
  }
  symbols.length = count;
  return symbols;
}

function $possibleKeys(o) {
  const list = $ownNames(o), symbols = $ownSymbols(o);
  for (let i = 0; i < symbols.length; i++) appendElement(list, symbols[i]);
  return list;
}

function slotsOf(v) {
  const slots = v?.[SLOTS];
  return slots !== undefined && slots[OWNER] === v ? slots : undefined;
}

function newSlots(o) {
  const slots = newRecord();
  slots[OWNER] = o;
  return (o[SLOTS] = slots);
}

function $hasSlot(v, key) {
  const slots = slotsOf(v);
  return slots !== undefined && key in slots;
}

function $getSlot(o, key) {
  return slotsOf(o)?.[key];
}

function $setSlot(o, key, v) {
  if (o[CLEAN] === o) touch(o);
  (slotsOf(o) ?? newSlots(o))[key] = v;
}

// Symbols get their number in the abstract domain when they first need one.
const symbolIds = new Map();
const symbolsById = new Map();
const sealedDescriptions = new Map();

function $newSymbol(description) {
  if (!isSeal(description)) return Symbol(description);
  const symbol = Symbol();
  sealedDescriptions.set(symbol, description);
  return symbol;
}

function $symbolDescription(symbol) {
  return isSeal(symbol) ? sealTouched() : sealedDescriptions.get(symbol) ?? descriptionOf(symbol);
}

function registerSymbol(symbol, id) {
  symbolIds.set(symbol, id);
  symbolsById.set(id, symbol);
  return id;
}

function symbolId(symbol) {
  return symbolIds.get(symbol) ?? registerSymbol(symbol, go(AskSymbol, portable($symbolDescription(symbol))));
}

// The index of the next address.
var born = 0;

function newAddress(o) {
  return born++ * 4 + (typeof o === 'function' ? CallableBit : 0);
}

function addressOf(o) {
  return (hasOwn(o, ADDRESS) ? o[ADDRESS] : undefined) ?? (o[ADDRESS] = newAddress(o));
}

function $identity(v) {
  if (typeof v === 'symbol') return symbolId(v) + 1;
  return isSeal(v) ? sealTouched() : (addressOf(v) >>> 2) * 2;
}
