// Reads a message from Go: the changes that bring the mirror up to date, and
// the values with which a run starts. The package mirror describes the format.

// The mirrored objects, by the index of their address, in pages.
const pages = newList();
const PageBits = 8, PageMask = 255;

function objectAt(address) {
  return pages[address >>> (2 + PageBits)][(address >>> 2) & PageMask];
}

function place(address, o) {
  (pages[address >>> (2 + PageBits)] ??= [...emptyPage])[(address >>> 2) & PageMask] = o;
}

const emptyPage = Array.from({ length: PageMask + 1 });

const stringsById = new Map();
const stringIds = new Map();

// The next half of a word in the arena.
var cursor = 0;
// The texts that the message brings, in the order of their first use.
var texts;
var textCount = 0;

const scratchNumber = new Float64Array(1);
const scratchHalves = new Int32Array(scratchNumber.buffer);

// In the order of the special values of the domain, from Bottom.
const specials = [undefined, undefined, null, false, true, EMPTY];

function registerString(text, id) {
  stringsById.set(id, text);
  stringIds.set(text, id);
  return text;
}

function read() {
  const low = arena[cursor];
  const high = arena[cursor + 1];
  cursor += 2;
  switch (high) {
    case TagSpecial: return specials[low];
    case TagString: return stringsById.get(low);
    case TagObject: return objectAt(low);
    case TagSymbol: return symbolsById.get(low);
    case TagNewString: return registerString(texts[textCount++], low);
    case TagBigInt: return texts[textCount++];
    case TagNewSymbol: return symbolsById.get(registerSymbol($newSymbol(read()), low));
    case TagNewObject: return hold(readBlank(low), low);
    case TagSeal:
      cursor += 2;
      return sealOf(arena[cursor - 1] * 2 ** 32 + (arena[cursor - 2] >>> 0), low);
    default:
      scratchHalves[0] = low;
      scratchHalves[1] = high ^ NumberMask;
      return asSmallInteger(scratchNumber[0]);
  }
}

// A whole number that came from a Float64Array would make V8 treat its field as a double.
function asSmallInteger(n) {
  const whole = n | 0;
  return is(whole, n) ? whole : n;
}

// An object whose contents come later in the message.
function readBlank(address) {
  const detail = arena[cursor];
  const sort = arena[cursor + 1];
  cursor += 2;
  switch (sort) {
    case ClassArray: return [];
    case ClassClosure: return blankClosure(detail, read(), read(), read(), undefined);
    case ClassExotic: return $createExotic((address & CallableBit) !== 0, detail !== 0);
    case ClassEnv: return newEnv(undefined, newState(address, detail));
    default: return create(read());
  }
}

function hold(o, address) {
  place(address, o);
  if (isEnv(o)) {
    o.s.env = o;
    o.s.clean = true;
  } else {
    o[ADDRESS] = address;
    o[CLEAN] = o;
  }
  return o;
}

function readPrototype(o, flags) {
  const prototype = read();
  if (flags & IsPartial) {
    o[PARTIAL] = { prototype };
    o[ODD] = o;
    somePartial = true;
  } else if (o[PARTIAL] !== undefined) {
    o[PARTIAL] = undefined;
  }
  const real = flags & IsOpen ? opaque : prototype;
  if (flags & IsPartial && (o === ArrayPrototype || o === ObjectPrototype)) plainArrays = false;
  if (getPrototypeOf(o) !== real) changePrototype(o, real);
}

function readSlots(o, count) {
  const slots = newSlots(o);
  for (let i = 0; i < count; i++) slots[read()] = read();
  if (count < 0) o[SLOTS] = opaque;
}

// Reads the commands about one object, and reports whether more follow. If one
// call read them all, V8 would halt to optimise its loop.
function readChanges() {
  for (let o, count = 0; ;) {
    const detail = arena[cursor];
    const command = arena[cursor + 1];
    cursor += 2;
    switch (command) {
      case DoSelect:
        if (o === undefined) {
          o = objectAt(detail);
          break;
        }
        cursor -= 2;
        return true;
      case DoElement: setData(o, detail, read(), Plain); break;
      case DoData: readData(o, read(), detail, ++count); break;
      case DoAssign: o[read()] = read(); break;
      case DoAccessor: setAccessor(o, read(), nativeGetter(read()), nativeSetter(read()), detail); break;
      case DoUncertain: setAccessor(o, read(), uncertain, uncertain, Configurable); break;
      case DoRemove: remove(o, read()); break;
      case DoVariable: readVariable(o, detail); break;
      case DoEnv: (typeof o === 'function' ? readEnv : readParent)(o); break;
      case DoPrototype: readPrototype(o, detail); break;
      case DoSlots: readSlots(o, detail); break;
      case DoPreventExtensions: makeInextensible(o); break;
      case DoForget: place(detail, undefined); break;
      case DoRoot: hold(roots[read()], detail); break;
      case DoConstant: readConstant(detail); break;
      case DoInput: inputs[detail] = read(); break;
      case DoStringID: registerString(sentTexts[read()], detail); break;
      default: return false;
    }
  }
}

function readData(o, key, flags, count) {
  const add = count > FewProperties && flags === Plain && typeof key === 'string' ? defineValue : setData;
  add(o, key, read(), flags);
}

function remove(o, key) {
  if (lockedKeys(o) !== undefined) delete o[LOCKED][key];
  deleteProperty(o, key);
}

function readConstant(index) {
  const v = read();
  if (index < constants.length && !is(v, constants[index])) dropAllCompiled();
  constants[index] = v;
}

function readEnv(closure) {
  const plan = closure[CODE].plan;
  if (plan?.closure === closure) {
    plan.closure = undefined;
    if (plan.loops !== undefined) dropCompiled(plan);
  }
  closure[ENV] = read();
}

function readParent(env) {
  if (env.p !== undefined) dropAllCompiled();
  env.p = read();
}

function readVariable(env, slot) {
  if (settledVariables.get(env)?.has(slot)) dropAllCompiled();
  setVariable(env, slot, read());
}

// What the next run is given.
const inputs = newList();

function receive(newTexts, firstAddress) {
  cursor = 0;
  texts = newTexts;
  textCount = 0;
  born = Math.max(born, firstAddress);
  inputs.length = 0;
  forgetWhatIsIntact();
  while (readChanges());
  texts = undefined;
}
