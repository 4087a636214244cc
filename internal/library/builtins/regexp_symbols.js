// The methods by which strings use a regular expression (ECMA-262 §22.2.6).

// uses core/base.js: Accessor, NodeMajor, Present, RegExpPrototype, RegExpStringIteratorPrototype, SymbolMatch
// uses core/base.js: SymbolMatchAll, SymbolReplace, SymbolSearch, SymbolSplit
// uses core/conversions.js: toLength
// uses core/define.js: append, defineMethods, defineToStringTag
// uses core/errors.js: incompatibleReceiver
// uses core/iteration.js: createIterResult
// uses core/objects.js: lengthOfArrayLike, speciesConstructor
// uses builtins/regexp.js: RegExpConstructor, RegExpSticky, requireObjectReceiver
// uses builtins/regexp_exec.js: hasBuiltinExec, inheritsKeyFrom, matchEnd, nativeGroups, nativeMatchEnd, regexpExec
// uses builtins/regexp_legacy.js: LastOfAllMatches, rememberMatch
// uses builtins/regexp_replace.js: advanceStringIndex, matchesAllNatively, regexpReplace, stepOverEmptyMatch
// uses builtins/string.js: MaxStringLength, nativeIncludes, nativeSlice, nativeSubstring
// uses builtins/string_search.js: anyPieces, nativeReplaceText, splitLimit

const nativeMatchedTexts = $leaf('known', (source, flags, s) => s.match(globalThis.compiledPatterns?.[flags]?.get(source) ?? new RegExp(source, flags)));

// The pieces, then where the last separator starts, or -1.
const nativeSplitMatches = $leaf('known', (source, flags, s, limit) => {
  const pattern = globalThis.compiledPatterns?.[flags]?.get(source) ?? new RegExp(source, `${flags.replace('g', '')}g`);
  const pieces = [];
  let end = 0;
  let last = -1;
  pattern.lastIndex = 0;
  for (let match = pattern.exec(s); match !== null && match.index < s.length && pieces.length < limit; match = pattern.exec(s)) {
    last = match.index;
    if (match[0] === '') pattern.lastIndex += pattern.unicode && s.codePointAt(last) > 0xffff ? 2 : 1;
    if (last + match[0].length === end) continue;
    pieces.push(s.slice(end, last));
    for (let i = 1; i < match.length; i++) pieces.push(match[i]);
    end = last + match[0].length;
  }
  pieces.push(s.slice(end));
  if (pieces.length > limit) pieces.length = limit;
  pieces.push(last);
  return pieces;
});

function matchAllTexts(regexp, s, unicode) {
  if (matchesAllNatively(regexp, unicode)) {
    const source = $getSlot(regexp, 'regexpSource');
    const flags = $getSlot(regexp, 'regexpRunFlags');
    if (matchEnd(source, flags, s, 0) < 0) return null;
    rememberMatch(source, flags, s, LastOfAllMatches);
    if ($isKnown(s) && $isKnown(source) && $isKnown(flags)) return nativeMatchedTexts(source, flags, s);
    return $anyArray($anyString(), 1, MaxStringLength + 1);
  }
  const texts = [];
  for (let result = regexpExec(regexp, s); result !== null; result = regexpExec(regexp, s)) {
    const text = `${result[0]}`;
    append(texts, text);
    if (text === '') stepOverEmptyMatch(regexp, s, unicode);
  }
  return texts.length === 0 ? null : texts;
}

function hasUnicodeFlag(flags) {
  return nativeIncludes(flags, 'u', 0) || nativeIncludes(flags, 'v', 0);
}

// s is not empty, limit is not 0, and flags lack y.
function splitNatively(source, flags, s, limit) {
  if (nativeMatchEnd(source, flags, s, 0) < 0) return [s];
  if ($isKnown(s) && $isKnown(source) && $isKnown(flags) && $isKnown(limit)) {
    const pieces = nativeSplitMatches(source, flags, s, limit);
    const last = pieces[pieces.length - 1];
    pieces.length--;
    if (last >= 0) rememberMatch(source, flags, s, last);
    return pieces;
  }
  const index = $anyInteger(0, MaxStringLength);
  if ($anyBoolean()) rememberMatch(source, flags, s, index);
  return anyPieces(hasOptionalGroup(source) ? $oneOf($anyString(), undefined) : $anyString(), true, limit);
}

// Whether making a sticky copy of regexp with these flags would run no code, and give the same matches.
function splitsLikeItsCopy(regexp, flags) {
  return hasBuiltinExec(regexp) && flags === $getSlot(regexp, 'regexpFlags') && !($getSlot(regexp, 'regexpBits') & RegExpSticky)
    && inheritsKeyFrom(regexp, SymbolMatch, RegExpPrototype) && ($ownFlags(RegExpPrototype, SymbolMatch) & (Present | Accessor)) === Present;
}

function hasOptionalGroup(source) {
  if (!$isKnown(source)) return true;
  const groups = nativeGroups(source);
  for (let i = 1; i < groups.length; i += 2) {
    if (groups[i]) return true;
  }
  return false;
}

function splitByExec(splitter, s, limit, unicode) {
  const pieces = [];
  let start = 0;
  let position = 0;
  while (position < s.length) {
    splitter.lastIndex = position;
    const result = regexpExec(splitter, s);
    const index = result === null ? start : toLength(splitter.lastIndex);
    const end = index < s.length ? index : s.length;
    if (end === start) {
      position = advanceStringIndex(s, position, unicode);
      continue;
    }
    append(pieces, nativeSubstring(s, start, position));
    if (pieces.length === limit) return pieces;
    const count = lengthOfArrayLike(result);
    for (let i = 1; i < count; i++) {
      append(pieces, result[i]);
      if (pieces.length === limit) return pieces;
    }
    start = end;
    position = end;
  }
  append(pieces, nativeSlice(s, start, undefined));
  return pieces;
}

defineMethods('RegExp.prototype', RegExpPrototype, {
  [SymbolMatch](string) {
    const regexp = requireObjectReceiver(this);
    const s = `${string}`;
    const flags = NodeMajor >= 24 ? `${regexp.flags}` : undefined;
    if (flags === undefined ? !regexp.global : !nativeIncludes(flags, 'g', 0)) return regexpExec(regexp, s);
    const unicode = flags === undefined ? !!regexp.unicode || !!regexp.unicodeSets : hasUnicodeFlag(flags);
    regexp.lastIndex = 0;
    return matchAllTexts(regexp, s, unicode);
  },
  [SymbolMatchAll](string) {
    const regexp = requireObjectReceiver(this);
    const s = `${string}`;
    const Species = speciesConstructor(regexp, RegExpConstructor);
    const flags = `${regexp.flags}`;
    const matcher = new Species(regexp, flags);
    matcher.lastIndex = toLength(regexp.lastIndex);
    const iterator = $create(RegExpStringIteratorPrototype);
    $setSlot(iterator, 'regexpIteration', { matcher, s, global: nativeIncludes(flags, 'g', 0), unicode: hasUnicodeFlag(flags), done: false });
    return iterator;
  },
  [SymbolReplace](string, replacement) {
    return regexpReplace(requireObjectReceiver(this), `${string}`, typeof replacement === 'function' ? replacement : `${replacement}`);
  },
  [SymbolSearch](string) {
    const regexp = requireObjectReceiver(this);
    const s = `${string}`;
    const lastIndex = regexp.lastIndex;
    if (!$sameValue(lastIndex, 0)) regexp.lastIndex = 0;
    const result = regexpExec(regexp, s);
    if (!$sameValue(regexp.lastIndex, lastIndex)) regexp.lastIndex = lastIndex;
    return result === null ? -1 : result.index;
  },
  [SymbolSplit](string, limit) {
    const regexp = requireObjectReceiver(this);
    const s = `${string}`;
    const Species = speciesConstructor(regexp, RegExpConstructor);
    const flags = `${regexp.flags}`;
    if (Species === RegExpConstructor && limit === undefined && s !== '' && splitsLikeItsCopy(regexp, flags)) {
      return splitNatively($getSlot(regexp, 'regexpSource'), $getSlot(regexp, 'regexpRunFlags'), s, splitLimit(limit));
    }
    const splitter = new Species(regexp, nativeIncludes(flags, 'y', 0) ? flags : `${flags}y`);
    const most = splitLimit(limit);
    if (most === 0) return [];
    if (s === '') return regexpExec(splitter, s) === null ? [s] : [];
    if (Species === RegExpConstructor && hasBuiltinExec(splitter)) {
      return splitNatively($getSlot(splitter, 'regexpSource'), nativeReplaceText($getSlot(splitter, 'regexpRunFlags'), 'y', '', false), s, most);
    }
    return splitByExec(splitter, s, most, hasUnicodeFlag(flags));
  },
});

// §22.2.9
defineMethods('RegExpStringIterator.prototype', RegExpStringIteratorPrototype, {
  next() {
    if (!$hasSlot(this, 'regexpIteration')) return incompatibleReceiver(this, []);
    const state = $getSlot(this, 'regexpIteration');
    const match = state.done ? null : regexpExec(state.matcher, state.s);
    if (match === null) {
      state.done = true;
      return createIterResult(undefined, true);
    }
    if (!state.global) state.done = true;
    else if (`${match[0]}` === '') stepOverEmptyMatch(state.matcher, state.s, state.unicode);
    return createIterResult(match, false);
  },
});

defineToStringTag(RegExpStringIteratorPrototype, 'RegExp String Iterator');
