// The Math object (ECMA-262 §21.3). Where a leaf would forget the range of an
// unknown argument, comparisons and operators keep it.

// uses core/base.js: MaxSafeInteger
// uses core/define.js: defineGlobal, defineMethods, defineToStringTag, elementAt
// uses builtins/number.js: isNaNNumber

const nativeAcos = $leaf('number', (x) => Math.acos(x));
const nativeAcosh = $leaf('number', (x) => Math.acosh(x));
const nativeAsin = $leaf('number', (x) => Math.asin(x));
const nativeAsinh = $leaf('number', (x) => Math.asinh(x));
const nativeAtan = $leaf('number', (x) => Math.atan(x));
const nativeAtanh = $leaf('number', (x) => Math.atanh(x));
const nativeCbrt = $leaf('number', (x) => Math.cbrt(x));
const nativeExpm1 = $leaf('number', (x) => Math.expm1(x));
const nativeCos = $leaf('number', (x) => Math.cos(x));
const nativeCosh = $leaf('number', (x) => Math.cosh(x));
const nativeExp = $leaf('number', (x) => Math.exp(x));
const nativeFround = $leaf('number', (x) => Math.fround(x));
const nativeLog = $leaf('number', (x) => Math.log(x));
const nativeLog1p = $leaf('number', (x) => Math.log1p(x));
const nativeLog2 = $leaf('number', (x) => Math.log2(x));
const nativeLog10 = $leaf('number', (x) => Math.log10(x));
const nativeSin = $leaf('number', (x) => Math.sin(x));
const nativeSinh = $leaf('number', (x) => Math.sinh(x));
const nativeSqrt = $leaf('number', (x) => Math.sqrt(x));
const nativeTan = $leaf('number', (x) => Math.tan(x));
const nativeTanh = $leaf('number', (x) => Math.tanh(x));
const nativeAbs = $leaf('number', (x) => Math.abs(x));
const nativeCeil = $leaf('number', (x) => Math.ceil(x));
const nativeFloor = $leaf('number', (x) => Math.floor(x));
const nativeRound = $leaf('number', (x) => Math.round(x));
const nativeTrunc = $leaf('number', (x) => Math.trunc(x));
const nativeClz32 = $leaf('0..32', (x) => Math.clz32(x));
const nativeAtan2 = $leaf('number', (y, x) => Math.atan2(y, x));
const nativePow = $leaf('number', (base, exponent) => Math.pow(base, exponent));
const nativeImul = $leaf('-2147483648..2147483647', (a, b) => Math.imul(a, b));
// Its rounding depends on all of the numbers at once, so they come as one text.
const nativeHypot = $leaf('number', (numbers) => Math.hypot(...numbers.split(' ').map(Number)));

// From here on every number is an integer.
const LeastWithoutFraction = 4503599627370496;

// A range of integers that holds the floor and the ceiling of x, which is a safe number.
function integerNear(x) {
  const step = 8388608;
  const whole = x % 1 === 0;
  return $isKnown(whole) && whole ? x : ((x / step) | 0) * step + $anyInteger(-step, step);
}

function floorOfUnknown(x) {
  if (x > 0) {
    if (x <= 2147483647) return x | 0;
    return x >= LeastWithoutFraction ? x : integerNear(x);
  }
  if (x < 0) {
    if (x >= -2147483647) return (x | 0) > x ? (x | 0) - 1 : x | 0;
    return x <= -LeastWithoutFraction ? x : integerNear(x);
  }
  return x;
}

function ceilOfUnknown(x) {
  return -floorOfUnknown(-x);
}

function raiseToPower(base, exponent) {
  return $isKnown(base) && $isKnown(exponent) ? nativePow(base, exponent) : base ** exponent;
}

function largerNumber(a, b) {
  if (a > b) return a;
  if (b > a || isNaNNumber(b)) return b;
  return $sameValue(a, -0) ? b : a;
}

function smallerNumber(a, b) {
  if (a < b) return a;
  if (b < a || isNaNNumber(b)) return b;
  return $sameValue(a, 0) ? b : a;
}

const MathObject = defineGlobal('Math', defineMethods('Math', {}, {
  abs(value) {
    const x = +value;
    if ($isKnown(x)) return nativeAbs(x);
    return x < 0 ? -x : x + 0;
  },
  acos(x) { return nativeAcos(+x); },
  acosh(x) { return nativeAcosh(+x); },
  asin(x) { return nativeAsin(+x); },
  asinh(x) { return nativeAsinh(+x); },
  atan(x) { return nativeAtan(+x); },
  atanh(x) { return nativeAtanh(+x); },
  cbrt(x) { return nativeCbrt(+x); },
  expm1(x) { return nativeExpm1(+x); },
  cos(x) { return nativeCos(+x); },
  cosh(x) { return nativeCosh(+x); },
  exp(x) { return nativeExp(+x); },
  fround(x) { return nativeFround(+x); },
  log(x) { return nativeLog(+x); },
  log1p(x) { return nativeLog1p(+x); },
  log2(x) { return nativeLog2(+x); },
  log10(x) { return nativeLog10(+x); },
  sin(x) { return nativeSin(+x); },
  sinh(x) { return nativeSinh(+x); },
  sqrt(x) { return nativeSqrt(+x); },
  tan(x) { return nativeTan(+x); },
  tanh(x) { return nativeTanh(+x); },
  clz32(x) { return nativeClz32(+x); },
  atan2(y, x) { return nativeAtan2(+y, +x); },
  imul(a, b) { return nativeImul(+a, +b); },
  pow(base, exponent) { return raiseToPower(+base, +exponent); },
  ceil(value) {
    const x = +value;
    return $isKnown(x) ? nativeCeil(x) : ceilOfUnknown(x);
  },
  floor(value) {
    const x = +value;
    return $isKnown(x) ? nativeFloor(x) : floorOfUnknown(x);
  },
  round(value) {
    const x = +value;
    return $isKnown(x) ? nativeRound(x) : $oneOf(floorOfUnknown(x), ceilOfUnknown(x));
  },
  trunc(value) {
    const x = +value;
    if ($isKnown(x)) return nativeTrunc(x);
    return x < 0 ? ceilOfUnknown(x) : floorOfUnknown(x);
  },
  hypot(_a, _b) {
    let numbers = '';
    for (let i = 0; i < arguments.length; i++) numbers += `${i === 0 ? '' : ' '}${+elementAt(arguments, i)}`;
    return nativeHypot(numbers);
  },
  max(a, b) {
    if (arguments.length === 2) return largerNumber(+a, +b);
    let result = -Infinity;
    for (let i = 0; i < arguments.length; i++) result = largerNumber(result, +elementAt(arguments, i));
    return result;
  },
  min(a, b) {
    if (arguments.length === 2) return smallerNumber(+a, +b);
    let result = Infinity;
    for (let i = 0; i < arguments.length; i++) result = smallerNumber(result, +elementAt(arguments, i));
    return result;
  },
  random() {
    return $anyInteger(0, MaxSafeInteger) / 9007199254740992;
  },
  sign(value) {
    const x = +value;
    return x > 0 ? 1 : x < 0 ? -1 : x;
  },
}));

$defineData(MathObject, 'E', 2.718281828459045, 0);
$defineData(MathObject, 'LN10', 2.302585092994046, 0);
$defineData(MathObject, 'LN2', 0.6931471805599453, 0);
$defineData(MathObject, 'LOG10E', 0.4342944819032518, 0);
$defineData(MathObject, 'LOG2E', 1.4426950408889634, 0);
$defineData(MathObject, 'PI', 3.141592653589793, 0);
$defineData(MathObject, 'SQRT1_2', 0.7071067811865476, 0);
$defineData(MathObject, 'SQRT2', 1.4142135623730951, 0);
defineToStringTag(MathObject, 'Math');
