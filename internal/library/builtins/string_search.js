// The methods of strings that take a pattern (ECMA-262 §22.1.3).

// uses core/base.js: RegExpPrototype, SymbolMatch, SymbolMatchAll, SymbolReplace, SymbolSearch, SymbolSplit
// uses core/conversions.js: requireObjectCoercible
// uses core/define.js: defineMethods
// uses core/errors.js: typeError
// uses core/objects.js: getMethod
// uses core/unknown.js: isSurely
// uses builtins/regexp.js: allocateRegExp, initializeRegExp, isRegExp
// uses builtins/string.js: MaxStringLength, coerceToString, nativeCharAt, nativeIncludes, nativeIndexOf, nativeSlice

const nativeSplitText = $leaf('known', (s, separator, limit) => s.split(separator, limit));
const nativePieceCount = $leaf('0..536870889', (s, separator, limit) => s.split(separator, limit).length);
const nativePiece = $leaf('text', (s, separator, index) => s.split(separator, index + 1)[index] ?? '');
const nativeReplaceText = $leaf('text', (s, search, template, all) => {
  try {
    return all ? s.replaceAll(search, template) : s.replace(search, template);
  } catch {
    return ''; // out of string length
  }
});

// Like Node 20, this looks for the method on a primitive's prototype too.
function patternMethod(pattern, symbol) {
  return pattern === undefined || pattern === null ? undefined : getMethod(pattern, symbol);
}

function requireGlobalPattern(pattern) {
  if (isRegExp(pattern) && !nativeIncludes(coerceToString(pattern.flags), 'g', 0)) {
    throw typeError('the regular expression is not global');
  }
}

function matchWithPattern(receiver, pattern, symbol, flags) {
  const method = patternMethod(pattern, symbol);
  if (method !== undefined) return $call(method, pattern, receiver);
  const s = `${receiver}`;
  return initializeRegExp(allocateRegExp(RegExpPrototype), pattern, flags)[symbol](s);
}

// Whether a known string lacks the known start of an unknown one.
function cannotOccur(s, part) {
  if ($isKnown(part) || !$isKnown(s)) return false;
  let start = '';
  for (let i = 0; isSurely(i < part.length) && $isKnown(part[i]); i++) start += part[i];
  return !nativeIncludes(s, start, 0);
}

function replaceText(receiver, pattern, replacement, all) {
  const method = patternMethod(pattern, SymbolReplace);
  if (method !== undefined) return $call(method, pattern, receiver, replacement);
  const s = `${receiver}`;
  const search = `${pattern}`;
  if (typeof replacement !== 'function') {
    const template = `${replacement}`;
    return cannotOccur(s, search) ? s : nativeReplaceText(s, search, template, all);
  }
  if (cannotOccur(s, search)) return s;
  const step = search.length || 1;
  let result = '';
  let end = 0;
  let position = nativeIndexOf(s, search, 0);
  while (position >= 0) {
    result += `${nativeSlice(s, end, position)}${replacement(search, position, s)}`;
    end = position + search.length;
    if (!all || position + step > s.length) break;
    position = nativeIndexOf(s, search, position + step);
  }
  return result + nativeSlice(s, end, undefined);
}

function splitLimit(limit) {
  return limit === undefined ? 0xffffffff : +limit >>> 0;
}

// A fresh array for the pieces of an unknown split: at most limit, and unless
// that is 0, at least one if nonEmpty.
function anyPieces(piece, nonEmpty, limit) {
  if (limit === 0) return [];
  return $anyArray(piece, nonEmpty ? 1 : 0, $isKnown(limit) && limit < MaxStringLength ? limit : MaxStringLength);
}

function splitUnknownText(s, separator, limit) {
  const count = nativePieceCount(s, separator, limit);
  if ($isKnown(count) && count <= 64) {
    const pieces = [];
    for (let i = 0; i < count; i++) $init(pieces, i, nativePiece(s, separator, i));
    return pieces;
  }
  if (separator === '') return anyPieces(nativeCharAt($anyString(), 0), s !== '', limit);
  if (limit > 1 && $isKnown(limit) && $knows('includes', s, separator)) return $anyArray(anyPartOf(s), 2, limit < MaxStringLength ? limit : MaxStringLength);
  return anyPieces(anyPartOf(s), true, limit);
}

function anyPartOf(s) {
  return nativeSlice(s, $anyNumber(), $anyNumber());
}

defineMethods('String.prototype', StringPrototype, {
  match(pattern) {
    return matchWithPattern(requireObjectCoercible(this), pattern, SymbolMatch, undefined);
  },
  matchAll(pattern) {
    requireObjectCoercible(this);
    requireGlobalPattern(pattern);
    return matchWithPattern(this, pattern, SymbolMatchAll, 'g');
  },
  replace(pattern, replacement) {
    return replaceText(requireObjectCoercible(this), pattern, replacement, false);
  },
  replaceAll(pattern, replacement) {
    requireObjectCoercible(this);
    requireGlobalPattern(pattern);
    return replaceText(this, pattern, replacement, true);
  },
  search(pattern) {
    return matchWithPattern(requireObjectCoercible(this), pattern, SymbolSearch, undefined);
  },
  split(pattern, limit) {
    requireObjectCoercible(this);
    const method = patternMethod(pattern, SymbolSplit);
    if (method !== undefined) return $call(method, pattern, this, limit);
    const s = `${this}`;
    const most = splitLimit(limit);
    const separator = `${pattern}`;
    if (pattern === undefined || cannotOccur(s, separator)) return most === 0 ? [] : [s];
    if ($isKnown(s) && $isKnown(separator) && $isKnown(most)) return nativeSplitText(s, separator, most);
    return splitUnknownText(s, separator, most);
  },
});
