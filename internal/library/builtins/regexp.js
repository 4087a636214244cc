// RegExp objects (ECMA-262 §22.2). One keeps its source and flags as strings, and
// the flags as bits too; the leaves of regexp_exec.js do the matching.

// uses core/base.js: RegExpPrototype, SymbolMatch, Writable
// uses core/conversions.js: toLength
// uses core/define.js: defineConstructor, defineMethods
// uses core/errors.js: incompatibleReceiver, syntaxError, typeError
// uses core/objects.js: getPrototypeFromConstructor
// uses builtins/regexp_exec.js: callRegExpExec, regexpAdvance, regexpBuiltinExec
// uses builtins/string.js: rejectReceiver

const RegExpHasIndices = 1;
const RegExpGlobal = 2;
const RegExpIgnoreCase = 4;
const RegExpMultiline = 8;
const RegExpDotAll = 16;
const RegExpUnicode = 32;
const RegExpUnicodeSets = 64;
const RegExpSticky = 128;

// -1 if the flags are not valid.
const nativeFlagBits = $leaf('-1..255', (flags) => {
  let bits = 0;
  for (let i = 0; i < flags.length; i++) {
    const index = 'dgimsuvy'.indexOf(flags[i]);
    if (index < 0 || (bits >> index) & 1) return -1;
    bits |= 1 << index;
  }
  return (bits & 96) === 96 ? -1 : bits;
});
const nativeIsPattern = $leaf('boolean', (source, flags) => {
  try {
    return new RegExp(source, flags) instanceof RegExp;
  } catch {
    return false;
  }
});
// Whether versions of V8 may differ on the pattern.
const nativeMayBeRecent = $leaf('boolean', (source, flags) => flags.includes('v') || /\(\?[-ims]|\(\?<[^=!][^]*\(\?<[^=!]|\\[pP]\{/.test(source));
// The flags with which the embedded V8 matches a valid pattern, or undefined if it cannot.
// The flag v means the same as u, but for case and for what it adds to classes.
const nativeRunFlags = $leaf('string|undefined', (source, flags) => {
  const classes = source.match(/\\[^]|\[(?:\\[^]|[^\]\\])*\]/g) ?? [];
  if (flags.includes('v') && (flags.includes('i') || classes.some((token) => /^\[.*(?:\[|--|&&)/s.test(token.replace(/\\[^]/g, '_'))))) return undefined;
  try {
    return new RegExp(source, flags.replace('v', 'u')).flags;
  } catch {
    return undefined;
  }
});
const nativeEscapePattern = $leaf('string', (source) => {
  const lineEnds = { '\n': '\\n', '\r': '\\r', '\u2028': '\\u2028', '\u2029': '\\u2029' };
  let inClass = false;
  return source.replace(/\\?[\n\r\u2028\u2029]|\\[^]|[[\]/]/g, (token) => {
    if (token === '[' || token === ']') inClass = token === '[';
    return token === '/' && !inClass ? '\\/' : lineEnds[token[token.length - 1]] ?? token;
  }) || '(?:)';
});

function allocateRegExp(prototype) {
  const regexp = $create(prototype);
  $defineData(regexp, 'lastIndex', 0, Writable);
  return regexp;
}

// runFlags is for the leaves. Where it is unknown, so is every match.
function setRegExpPattern(regexp, source, flags, bits, runFlags) {
  $setSlot(regexp, 'regexpSource', source);
  $setSlot(regexp, 'regexpRunFlags', runFlags);
  $setSlot(regexp, 'regexpFlags', flags);
  $setSlot(regexp, 'regexpBits', bits);
  return regexp;
}

function createRegExpLiteral(source, flags) {
  return setRegExpPattern(allocateRegExp(RegExpPrototype), source, flags, flags === '' ? 0 : nativeFlagBits(flags), flags);
}

// For a valid pattern that the embedded V8 may be too old for.
function createRecentRegExp(source, flags) {
  return setRegExpPattern(allocateRegExp(RegExpPrototype), source, flags, nativeFlagBits(flags), nativeRunFlags(source, flags) ?? $anyString());
}

// RegExpInitialize
function initializeRegExp(regexp, pattern, flagsValue) {
  const source = pattern === undefined ? '' : `${pattern}`;
  const flags = flagsValue === undefined ? '' : `${flagsValue}`;
  const bits = nativeFlagBits(flags);
  if (bits < 0) throw syntaxError('invalid regular expression flags');
  const mayBeRecent = nativeMayBeRecent(source, flags);
  const isValid = mayBeRecent ? $host('isPattern?', source, flags) ?? $anyBoolean() : nativeIsPattern(source, flags);
  if (!isValid) throw syntaxError('invalid regular expression');
  setRegExpPattern(regexp, source, flags, bits, mayBeRecent ? nativeRunFlags(source, flags) ?? $anyString() : flags);
  regexp.lastIndex = 0;
  return regexp;
}

// IsRegExp
function isRegExp(value) {
  if (!$isObject(value)) return false;
  const matcher = value[SymbolMatch];
  if (matcher !== undefined) return !!matcher;
  return $isUnknown(value) ? $anyBoolean() : $hasSlot(value, 'regexpSource');
}

function requireObjectReceiver(receiver) {
  if (!$isObject(receiver)) throw typeError('the receiver is not an object');
  return receiver;
}

function regexpFlag(regexp, bit) {
  if ($hasSlot(regexp, 'regexpSource')) return ($getSlot(regexp, 'regexpBits') & bit) !== 0;
  if (regexp === RegExpPrototype) return undefined;
  rejectReceiver(regexp);
  return $anyBoolean();
}

const RegExpConstructor = defineConstructor('RegExp', RegExpPrototype, function (pattern, flags) {
  const patternIsRegExp = isRegExp(pattern);
  if (new.target === undefined && patternIsRegExp && flags === undefined && pattern.constructor === RegExpConstructor) return pattern;
  let source = pattern;
  if ($hasSlot(pattern, 'regexpSource')) {
    source = $getSlot(pattern, 'regexpSource');
    if (flags === undefined) flags = $getSlot(pattern, 'regexpFlags');
  } else if (patternIsRegExp) {
    source = pattern.source;
    if (flags === undefined) flags = pattern.flags;
  }
  const prototype = new.target === undefined ? RegExpPrototype : getPrototypeFromConstructor(new.target, RegExpPrototype);
  return initializeRegExp(allocateRegExp(prototype), source, flags);
});

defineMethods('RegExp.prototype', RegExpPrototype, {
  exec(string) {
    if (!$hasSlot(this, 'regexpSource')) return incompatibleReceiver(this, [string]);
    return regexpBuiltinExec(this, `${string}`);
  },
  get dotAll() { return regexpFlag(this, RegExpDotAll); },
  get flags() {
    const regexp = requireObjectReceiver(this);
    return (regexp.hasIndices ? 'd' : '') + (regexp.global ? 'g' : '') + (regexp.ignoreCase ? 'i' : '')
      + (regexp.multiline ? 'm' : '') + (regexp.dotAll ? 's' : '') + (regexp.unicode ? 'u' : '')
      + lastTwoFlags(regexp.sticky, regexp.unicodeSets);
  },
  get global() { return regexpFlag(this, RegExpGlobal); },
  get hasIndices() { return regexpFlag(this, RegExpHasIndices); },
  get ignoreCase() { return regexpFlag(this, RegExpIgnoreCase); },
  get multiline() { return regexpFlag(this, RegExpMultiline); },
  get source() {
    if ($hasSlot(this, 'regexpSource')) return nativeEscapePattern($getSlot(this, 'regexpSource'));
    if (this === RegExpPrototype) return '(?:)';
    rejectReceiver(this);
    return $anyString();
  },
  get sticky() { return regexpFlag(this, RegExpSticky); },
  get unicode() { return regexpFlag(this, RegExpUnicode); },
  compile(pattern, flags) {
    if (!$hasSlot(this, 'regexpSource')) return incompatibleReceiver(this, [pattern, flags]);
    if (!$hasSlot(pattern, 'regexpSource')) return initializeRegExp(this, pattern, flags);
    if (flags !== undefined) throw typeError('flags are given twice');
    return initializeRegExp(this, $getSlot(pattern, 'regexpSource'), $getSlot(pattern, 'regexpFlags'));
  },
  toString() {
    const regexp = requireObjectReceiver(this);
    return `/${regexp.source}/${regexp.flags}`;
  },
  test(string) {
    const regexp = requireObjectReceiver(this);
    const s = `${string}`;
    const exec = regexp.exec;
    if (exec === RegExpExecMethod && $hasSlot(regexp, 'regexpSource')) return regexpAdvance(regexp, s, toLength(regexp.lastIndex));
    return callRegExpExec(regexp, exec, s) !== null;
  },
  get unicodeSets() { return regexpFlag(this, RegExpUnicodeSets); },
});

// V8 reads these two in the opposite order to the one in which it prints them.
function lastTwoFlags(sticky, unicodeSets) {
  return (unicodeSets ? 'v' : '') + (sticky ? 'y' : '');
}

const RegExpExecMethod = RegExpPrototype.exec;
