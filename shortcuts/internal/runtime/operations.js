// The slow paths of the instructions. They keep V8 from converting an object
// itself, which would call analysed code from a native frame.

function isObject(v) {
  return typeof v === 'object' ? v !== null : typeof v === 'function';
}

function unary(op, a) {
  if (isSeal(a)) return op === 'tokey' && !sealIs(a, KindAnyObject) ? a : compute(AskOperator, op, a, undefined);
  if (isObject(a)) return helper('unaryOnObject').call(op, a);
  switch (op) {
    case 'neg': return -a;
    case 'bitnot': return ~a;
    case 'inc': return typeof a === 'bigint' ? a + 1n : +a + 1;
    case 'dec': return typeof a === 'bigint' ? a - 1n : +a - 1;
    case 'tonumber': return +a;
    case 'tonumeric': return typeof a === 'bigint' ? a : +a;
    case 'tostring': return `${a}`;
    default: return a;
  }
}

function binaryOnObjects(op, a, b) {
  return isSeal(a) || isSeal(b) ? compute(AskOperator, op, a, b) : helper('binaryOnObjects').call(op, a, b);
}

function binary(op, a, b) {
  if (isObject(a) || isObject(b)) return binaryOnObjects(op, a, b);
  switch (op) {
    case 'add': return a + b;
    case 'less': return a < b;
    case 'lesseq': return a <= b;
    case 'greater': return a > b;
    case 'greatereq': return a >= b;
    case 'sub': return a - b;
    case 'mul': return a * b;
    case 'div': return a / b;
    case 'mod': return a % b;
    case 'pow': return a ** b;
    case 'bitand': return a & b;
    case 'bitor': return a | b;
    case 'bitxor': return a ^ b;
    case 'shl': return a << b;
    case 'shr': return a >> b;
    default: return a >>> b;
  }
}

function strictEquals(a, b) {
  if (!isSeal(a)) return isSeal(b) ? strictEquals(b, a) : a === b;
  if (b === undefined) return sealIs(a, KindUndefined);
  return b === null ? sealIs(a, KindNull) : compute(AskOperator, 'stricteq', a, b);
}

function isNullish(f) {
  return f[CODE] === sealCode && sealIs(f, KindNullish);
}

function looseEquals(a, b) {
  if (b === undefined || b === null) return typeof a === 'function' ? isNullish(a) : a === undefined || a === null;
  if (a === undefined || a === null) return looseEquals(b, a);
  if (isSeal(a) || isSeal(b)) return compute(AskOperator, 'looseeq', a, b);
  // eslint-disable-next-line eqeqeq
  return isObject(a) === isObject(b) ? a == b : binaryOnObjects('looseeq', a, b);
}

// Whether the helpers must convert a key.
function isObjectKey(base, key) {
  if (!isObject(key)) return false;
  if (isSeal(key)) stop('an unknown key is used');
  if (isSeal(base)) sealTouched();
  return true;
}

function get(base, key) {
  const exotic = base[EXOTIC] === base;
  if (isObjectKey(base, key)) return helper('getByObjectKey').call(base, key);
  return exotic ? helper('exoticGet').call(base, key, base) : base[key];
}

function put(base, key, v, strict) {
  if (base[CLEAN] === base) touch(base);
  if (isObjectKey(base, key)) helper('setByObjectKey').call(base, key, v, strict);
  else if (base[EXOTIC] === base) helper('exoticSet').call(base, key, v, base, strict);
  else if (key === 'length' && isArray(base)) helper('setArrayLength').call(base, v, strict);
  else (typeof key === 'symbol' ? withSymbol(base) : base)[key] = v;
}

function withSymbol(base) {
  if (isObject(base) && !isSeal(base)) base[ODD] = base;
  return base;
}

function has(base, key) {
  if (!isObject(base)) throw new TypeError();
  if (isObjectKey(base, key)) return helper('hasByObjectKey').call(base, key);
  for (let o = base; o !== null; o = getPrototypeOf(o)) {
    if (o[EXOTIC] === o) return helper('exoticHas').call(o, key);
    if ($hasOwn(o, key)) return true;
  }
  return false;
}

function init(o, key, v) {
  $defineData(o, key, v, Plain);
}

// Follows a read of a global that gave undefined.
function checkGlobal(name) {
  if (!(name in GLOBAL)) throw UNBOUND;
}

function checkInit(v) {
  if (v === EMPTY || (someSealMayBeEmpty && isSeal(v) && sealIs(v, KindEmpty))) throw UNBOUND;
}

// The library's constants.
const constants = newList();

function $host(...args) {
  for (let i = 0; i < args.length; i++) {
    if (isObject(args[i]) || typeof args[i] === 'symbol') sealTouched();
  }
  return go(AskHost, args);
}

const unknowns = newRecord();

function unknown(name) {
  return (unknowns[name] ??= fromAnswer(go(AskUnknown, name)));
}

function $anyBoolean() { return unknown('anyBoolean'); }
function $anyNumber() { return unknown('anyNumber'); }
function $anyString() { return unknown('anyString'); }
function $anyBigInt() { return unknown('anyBigInt'); }
function $unknown() { return unknown('unknown'); }

const PathEnds = 'no run goes on from here';
const $unreachable = () => stop(PathEnds);

// These are left to the abstract interpreter.
const $anyArray = () => stop('a built-in needs its model'), $isDense = $anyArray;
const $escape = () => stop('unknown code is involved'), $escaped = $escape, $escapedState = $escape, $callUnknown = $escape;
const $report = () => stop('a value is reported'), $show = $report;

function $anyInteger(min, max) {
  if (typeof min !== 'number' || typeof max !== 'number') sealTouched();
  return compute(AskIntegers, '', min, max);
}

function $oneOf(...values) {
  if (values.length === 0) sealTouched();
  let result = values[0];
  for (let i = 1; i < values.length; i++) result = compute(AskJoin, '', result, values[i]);
  return result;
}
