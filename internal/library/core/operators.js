// What the engines call when an operand or a key is an object.

// uses core/base.js: Writable
// uses core/conversions.js: toObject, toPrimitive, toPropertyKey
// uses core/errors.js: typeError
// uses core/methods.js: setWithReceiver
// uses core/ordinary.js: resizeArray, toArrayLength

function unaryOnObject(name, object) {
  if (name === 'tostring') return `${toPrimitive(object, 'string')}`;
  if (name === 'tokey') return toPrimitive(object, 'string');
  const value = toPrimitive(object, 'number');
  if (name === 'tonumber') return +value;
  if (name === 'neg') return -value;
  if (name === 'bitnot') return ~value;
  let numeric = $toNumeric(value);
  if (name === 'inc') numeric++;
  else if (name === 'dec') numeric--;
  return numeric;
}

function binaryOnObjects(name, a, b) {
  switch (name) {
    case 'add': return toPrimitive(a, 'default') + toPrimitive(b, 'default');
    case 'looseeq': return looselyEqualObjects(a, b);
    case 'less': return toPrimitive(a, 'number') < toPrimitive(b, 'number');
    case 'lesseq': return toPrimitive(a, 'number') <= toPrimitive(b, 'number');
    case 'greater': return toPrimitive(a, 'number') > toPrimitive(b, 'number');
    case 'greatereq': return toPrimitive(a, 'number') >= toPrimitive(b, 'number');
    default: return numericOperation(name, $toNumeric(a), $toNumeric(b));
  }
}

// 7.2.14 IsLooselyEqual
function looselyEqualObjects(a, b) {
  if ($isObject(a) && $isObject(b)) return a === b;
  if (a === undefined || a === null) return b === undefined || b === null;
  if (b === undefined || b === null) return false;
  // eslint-disable-next-line eqeqeq
  return toPrimitive(a, 'default') == toPrimitive(b, 'default');
}

function numericOperation(name, a, b) {
  switch (name) {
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

function getByObjectKey(base, key) {
  return base[$toKey(key)];
}

function setByObjectKey(base, key, value, strict) {
  if (strict) base[$toKey(key)] = value;
  else setWithReceiver(toObject(base), toPropertyKey(key), value, base);
}

function hasByObjectKey(object, key) {
  return $toKey(key) in object;
}

function setArrayLength(array, value, strict) {
  if (($ownFlags(array, 'length') & Writable) && resizeArray(array, toArrayLength(value, array), Writable)) return;
  if (strict) throw typeError('the length of the array cannot be changed');
}
