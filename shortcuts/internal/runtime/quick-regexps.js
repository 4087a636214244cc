// The quick ways through regular expressions; see quick.js. Each of the library's has one of V8's own do the work.

/* global newPrivateSymbol */

const HasIndicesFlag = 1, GlobalFlag = 2, StickyFlag = 128;
const LastOfAllMatches = -1;
const MaxPatterns = 4096;

const PATTERN = newPrivateSymbol(); // of the slots of a regular expression: its entry in patterns

// Two of the library's constants, while regexpsAreIntact.
var regexpPrototype, lastMatch;

const regexpsAreIntact = watchIntact(['RegExpPrototype', 'RegExpConstructor'], (prototype, constructor) => {
  regexpPrototype = prototype;
  lastMatch = libraryConstant('lastRegExpMatch');
  if (typeof lastMatch !== 'object' || lastMatch[ODD] === lastMatch) return false;
  const getters = ['dotAll', 'flags', 'global', 'hasIndices', 'ignoreCase', 'multiline', 'sticky', 'unicode', 'unicodeSets'];
  for (let i = 0; i < getters.length; i++) {
    if (!isBuiltin(ownPart(prototype, getters[i], 'get'), `RegExp.prototype.${getters[i]}`)) return false;
  }
  const symbols = ['SymbolMatch', 'match', 'SymbolReplace', 'replace', 'SymbolSearch', 'search', 'SymbolSplit', 'split'];
  for (let i = 0; i < symbols.length; i += 2) {
    if (!isBuiltin(ownPart(prototype, libraryConstant(symbols[i]), 'value'), `RegExp.prototype[Symbol.${symbols[i + 1]}]`)) return false;
  }
  return isBuiltin(ownPart(prototype, 'exec', 'value'), 'RegExp.prototype.exec') && hasOwnSpecies(prototype, constructor);
});

// By source: a chain of the patterns with different flags.
const patterns = new Map();

function patternFor(source, flags) {
  for (let pattern = patterns.get(source); pattern !== undefined; pattern = pattern.next) {
    if (pattern.flags === flags) return pattern;
  }
  if (patterns.size >= MaxPatterns) patterns.clear();
  const pattern = { source, flags, regexp: undefined, next: patterns.get(source) };
  patterns.set(source, pattern);
  return pattern;
}

// The pattern of a regular expression that is known, has none of the given flags, and whose lastIndex is
// a writable index. While LOCKED is that name, no other property has been defined either, only assigned.
function patternOf(o, unwanted) {
  if (typeof o !== 'object' || o === null || o[LOCKED] !== 'lastIndex' || !isIndexUpTo(o.lastIndex, NoBound)) return undefined;
  const slots = o[SLOTS];
  if (slots === undefined || slots === opaque || slots[OWNER] !== o || !regexpsAreIntact()) return undefined;
  const source = slots.regexpSource, flags = slots.regexpRunFlags, bits = slots.regexpBits;
  if (typeof source !== 'string' || typeof flags !== 'string' || typeof bits !== 'number' || (bits & unwanted) !== 0) return undefined;
  let pattern = slots[PATTERN];
  if (pattern === undefined || pattern.source !== source || pattern.flags !== flags) slots[PATTERN] = pattern = patternFor(source, flags);
  pattern.regexp ??= new RegExp(source, flags);
  return pattern;
}

// The same, if what a method of strings would read of o is as the library made it. That is its method symbol too.
function plainPatternOf(s, o, symbol) {
  const pattern = typeof s === 'string' ? patternOf(o, HasIndicesFlag | StickyFlag) : undefined;
  return pattern !== undefined && getPrototypeOf(o) === regexpPrototype && keys(o).length === 1 && !hasOwn(o, symbol) ? pattern : undefined;
}

// As the library's function of this name.
function rememberMatch(pattern, s, index) {
  const last = lastMatch;
  if (last[CLEAN] === last) touch(last);
  last.source = pattern.source;
  last.flags = pattern.flags;
  last.subject = last.input = s;
  last.index = index;
}

function setLastIndex(o, index) {
  if (o[CLEAN] === o) touch(o);
  o.lastIndex = index;
}

// Gives what exec would, or test if onlyTests.
function matchOnce(o, pattern, s, onlyTests) {
  const { regexp } = pattern, isStateful = (o[SLOTS].regexpBits & (GlobalFlag | StickyFlag)) !== 0;
  const index = isStateful ? o.lastIndex | 0 : 0;
  regexp.lastIndex = index;
  const result = onlyTests ? regexp.test(s) : regexp.exec(s);
  if (isStateful) setLastIndex(o, regexp.lastIndex);
  if (result) rememberMatch(pattern, s, index);
  return result;
}

// Ends a search for all matches.
function finishAll(o, pattern, s, found) {
  setLastIndex(o, 0);
  if (found) rememberMatch(pattern, s, LastOfAllMatches);
}

function isGlobal(o) {
  return (o[SLOTS].regexpBits & GlobalFlag) !== 0;
}

quickWays['RegExp.prototype.exec'] = (code) => (callee, o, newTarget, s) => {
  const pattern = typeof s === 'string' ? patternOf(o, HasIndicesFlag) : undefined;
  return pattern === undefined ? code.general(callee, o, newTarget, s) : matchOnce(o, pattern, s, false);
};

quickWays['RegExp.prototype.test'] = (code) => (callee, o, newTarget, s) => {
  const pattern = typeof s === 'string' ? patternOf(o, 0) : undefined;
  const isPlain = pattern !== undefined && getPrototypeOf(o) === regexpPrototype && !hasOwn(o, 'exec');
  return isPlain ? matchOnce(o, pattern, s, true) : code.general(callee, o, newTarget, s);
};

quickWays['String.prototype.match'] = (code) => {
  const symbol = libraryConstant('SymbolMatch');
  return (callee, s, newTarget, o) => {
    const pattern = plainPatternOf(s, o, symbol);
    if (pattern === undefined) return code.general(callee, s, newTarget, o);
    if (!isGlobal(o)) return matchOnce(o, pattern, s, false);
    const texts = pattern.regexp[Symbol.match](s);
    finishAll(o, pattern, s, texts !== null);
    return texts;
  };
};

quickWays['String.prototype.search'] = (code) => {
  const symbol = libraryConstant('SymbolSearch');
  return (callee, s, newTarget, o) => {
    const pattern = plainPatternOf(s, o, symbol);
    if (pattern === undefined) return code.general(callee, s, newTarget, o);
    const index = pattern.regexp[Symbol.search](s);
    if (index >= 0) rememberMatch(pattern, s, 0);
    return index;
  };
};

quickWays['String.prototype.replace'] = (code) => {
  const symbol = libraryConstant('SymbolReplace');
  return (callee, s, newTarget, o, replacement) => {
    const pattern = plainPatternOf(s, o, symbol);
    if (pattern === undefined || typeof replacement !== 'string' && (typeof replacement !== 'function' || isSeal(replacement))) {
      return code.general(callee, s, newTarget, o, replacement);
    }
    const found = pattern.regexp[Symbol.search](s) >= 0;
    if (found && typeof replacement !== 'string') return code.general(callee, s, newTarget, o, replacement);
    const result = found ? pattern.regexp[Symbol.replace](s, replacement) : s;
    if (isGlobal(o)) finishAll(o, pattern, s, found);
    else if (found) rememberMatch(pattern, s, 0);
    return result;
  };
};

quickWays['String.prototype.split'] = (code) => {
  const symbol = libraryConstant('SymbolSplit');
  return (callee, s, newTarget, o, limit) => {
    const pattern = limit === undefined && s !== '' ? plainPatternOf(s, o, symbol) : undefined;
    if (pattern === undefined || o[SLOTS].regexpFlags !== pattern.flags) return code.general(callee, s, newTarget, o, limit);
    return helper('splitNatively').call(pattern.source, pattern.flags, s, 2 ** 32 - 1);
  };
};

quickWays.createRegExpLiteral = (code) => (source, flags) => {
  if (typeof source !== 'string' || typeof flags !== 'string' || !regexpsAreIntact() || 'lastIndex' in regexpPrototype) return code.general(source, flags);
  let bits = 0;
  for (let i = 0; i < flags.length; i++) bits |= 1 << 'dgimsuvy'[native.indexOf](flags[i]);
  const o = create(regexpPrototype);
  setData(o, 'lastIndex', 0, Writable);
  const slots = newSlots(o);
  slots.regexpSource = source;
  slots.regexpRunFlags = slots.regexpFlags = flags;
  slots.regexpBits = bits;
  return o;
};
