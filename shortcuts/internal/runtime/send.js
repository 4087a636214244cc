// Writes a message to Go: how a run ended, the objects that it changed, and the new
// ones that those lead to. The package mirror describes the format.

// The strings and BigInts that Go lacks. It tells their numbers in its next message.
var sentTexts = newList();
const sentIndices = new Map();

function writeWord(high, low) {
  arena[cursor] = low;
  arena[cursor + 1] = high;
  cursor += 2;
}

// How many more code units the message may take. Strings can be far longer than the memory that they fill.
var textRoom = 0;

function writeText(text) {
  if (typeof text === 'string' && text.length > textRoom) return void (textRoom = -1);
  const id = stringIds.get(text);
  if (id !== undefined) return writeWord(TagString, id);
  let index = sentIndices.get(text);
  if (index === undefined) {
    sentIndices.set(text, (index = sentTexts.length));
    push(sentTexts, text);
    if (typeof text === 'string') textRoom -= text.length;
  }
  return writeWord(TagNewString, index);
}

function writeNumber(n) {
  if (n !== n) return writeWord(NumberMask ^ 0x7ff80000, 0);
  scratchNumber[0] = n;
  return writeWord(scratchHalves[1] ^ NumberMask, scratchHalves[0]);
}

// Gives an object's address, and queues it if Go has not seen it.
function announce(o) {
  const clean = o[CLEAN];
  if (clean === o || (clean === null && hasOwn(o, CLEAN))) return o[ADDRESS];
  if (!isEnv(o)) {
    touch(o);
    return addressOf(o);
  }
  if (o.s.address === Unseen) {
    o.s = newState(newAddress(o), o.s.size);
    push(dirty, o);
  }
  return o.s.address;
}

function write(v) {
  switch (typeof v) {
    case 'number': return writeNumber(v);
    case 'string': case 'bigint': return writeText(v);
    case 'undefined': return writeWord(TagSpecial, 1);
    case 'boolean': return writeWord(TagSpecial, v ? 4 : 3);
    case 'symbol': return writeWord(TagSymbol, symbolId(v));
    default:
      if (v === null) return writeWord(TagSpecial, 2);
      if (v === EMPTY) return writeWord(TagSpecial, 5);
      if (isSeal(v)) return writeWord(v[SEAL].word / 2 ** 32, v[SEAL].word);
      return writeWord(TagObject, announce(v));
  }
}

function writePlainProperty(o, key) {
  writeWord(DoData, Plain);
  write(key);
  write(o[key]);
}

function writeProperty(o, key) {
  const descriptor = getOwnPropertyDescriptor(o, key);
  const flags = flagsOf(o, key, descriptor);
  if (isUncertain(descriptor)) {
    writeWord(DoUncertain, 0);
    return write(key);
  }
  writeWord(flags & Accessor ? DoAccessor : DoData, flags);
  write(key);
  if ((flags & Accessor) === 0) return write(descriptor.value);
  write(descriptor.get?.[CALLS]);
  return write(descriptor.set?.[CALLS]);
}

function writeElements(array) {
  writeWord(DoElement, array.length);
  for (let i = 0; i < array.length; i++) write(array[i]);
}

// Listing only the enumerable strings is many times faster, and for most objects they are all.
function writePlainProperties(o) {
  const list = keys(o);
  let first = 0;
  if (isArray(o)) {
    if (o.length > 0 && o.length <= list.length && list[o.length - 1] === `${o.length - 1}`) first = o.length;
    if (first > 0) writeElements(o);
    writeWord(DoData, Writable);
    write('length');
    write(o.length);
  }
  for (let i = first; i < list.length; i++) writePlainProperty(o, list[i]);
}

function writeProperties(o) {
  if (typeof o === 'object' && o[ODD] !== o && !hasOwn(o, 'constructor')) {
    writePlainProperties(o);
  } else {
    const list = ownKeys(o);
    for (let i = 0; i < list.length; i++) {
      if (typeof list[i] === 'string' || !nativeSymbols.has(list[i])) writeProperty(o, list[i]);
    }
  }
  writeWord(DoPrototype, 0);
  write($getPrototype(o));
  if (!$isExtensible(o)) writeWord(DoPreventExtensions, 0);
}

function writeSlots(slots) {
  if (slots === opaque) return writeWord(DoSlots, -1);
  const list = ownKeys(slots);
  writeWord(DoSlots, list.length - 1);
  for (let i = 0; i < list.length; i++) {
    if (list[i] === OWNER) continue;
    write(list[i]);
    write(slots[list[i]]);
  }
  return undefined;
}

function writeObject(o) {
  const env = isEnv(o);
  const address = env ? o.s.address : o[ADDRESS];
  writeWord(DoSelect, address);
  if (env) {
    writeWord(ClassEnv, 0);
    writeWord(DoElement, o.s.size);
    for (let i = 0; i < o.s.size; i++) write(variable(o, i));
    writeWord(DoEnv, 0);
    write(o.p);
  } else if (o[EXOTIC] === o) {
    writeWord(ClassExotic, typeof o === 'function' && o[CODE] === exoticConstructorCode ? 1 : 0);
  } else if (typeof o === 'function' && o[CODE].id >= 0) {
    writeWord(ClassClosure, o[CODE].id);
    writeProperties(o);
    writeWord(DoEnv, 0);
    write(o[ENV]);
  } else {
    writeWord(isArray(o) ? ClassArray : ClassOrdinary, 0);
    writeProperties(o);
  }
  if (hasOwn(o, SLOTS) && o[SLOTS] !== undefined) writeSlots(o[SLOTS]);
  hold(o, address);
}

function writeFrame({ at, from, registers }) {
  const live = go(AskLive, at);
  writeWord(at, from);
  for (let i = 0; i < live.length; i++) write(registers[live[i]]);
}

// Returns the texts of the message, or undefined if it would have more than limit words.
function send(limit) {
  cursor = 2;
  textRoom = 2 * limit;
  sentTexts = newList();
  sentIndices.clear();
  write(thrown);
  write(origin);
  for (let i = frames.length - 1; i >= 0; i--) writeFrame(frames[i]);
  for (let i = 0; i < dirty.length && cursor < 2 * limit; i++) writeObject(dirty[i]);
  writeWord(DoEnd, 0);
  arena[0] = born;
  arena[1] = frames.length;
  dirty.length = frames.length = 0;
  thrown = origin = undefined;
  return cursor < 2 * limit && textRoom >= 0 ? sentTexts : undefined;
}
