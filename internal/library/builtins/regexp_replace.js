// RegExp.prototype[Symbol.replace] (ECMA-262 §22.2.6.11).

// uses core/conversions.js: toIntegerOrInfinity, toLength, toObject
// uses core/define.js: append, elementAt
// uses core/objects.js: lengthOfArrayLike
// uses builtins/regexp.js: RegExpExecMethod, RegExpGlobal, RegExpUnicode, RegExpUnicodeSets
// uses builtins/regexp_exec.js: anyMatch, callRegExpExec, hasBuiltinExec, isStateful, namedGroups, nativeMatchEnd
// uses builtins/regexp_exec.js: regexpAdvance, regexpExec
// uses builtins/regexp_legacy.js: LastOfAllMatches, rememberMatch
// uses builtins/string.js: MaxStringLength, nativeCodePoint, nativeSlice

// Replaces every match by a template. It shares the cache of regexp_exec.js.
const nativeReplaceMatches = $leaf('text', (source, flags, s, template) => {
  try {
    return s.replace(globalThis.compiledPatterns?.[flags]?.get(source) ?? new RegExp(source, `${flags.replace('g', '')}g`), template);
  } catch {
    return '';
  }
});

const nativeReplaceMatch = $leaf('text', (source, flags, s, template) => {
  const patterns = ((globalThis.singlePatterns ??= {})[flags] ??= new Map());
  try {
    if (patterns.size >= 4096) patterns.clear();
    if (!patterns.has(source)) patterns.set(source, new RegExp(source, flags.replace(/[gy]/g, '')));
    return s.replace(patterns.get(source), template);
  } catch {
    return '';
  }
});

// The number of groups from 0 on, whether any has a name, and for each match its groups and its start.
const nativeAllMatches = $leaf('known', (source, flags, s) => {
  const pattern = globalThis.compiledPatterns?.[flags]?.get(source) ?? new RegExp(source, flags);
  const parts = [0, false];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(s); match !== null; match = pattern.exec(s)) {
    parts[0] = match.length;
    parts[1] = match.groups !== undefined;
    for (let i = 0; i < match.length; i++) parts.push(match[i]);
    parts.push(match.index);
    if (match[0] === '') pattern.lastIndex += pattern.unicode && s.codePointAt(pattern.lastIndex) > 0xffff ? 2 : 1;
  }
  return parts;
});

// Splits a template into text at even indices and the references between, without their $.
const nativeTemplateParts = $leaf('known', (template, named) => template.split(named ? /\$([$&`']|\d\d?|<[^>]*>)/ : /\$([$&`']|\d\d?)/));

// AdvanceStringIndex
function advanceStringIndex(s, index, unicode) {
  return index + (unicode && nativeCodePoint(s, index) > 0xffff ? 2 : 1);
}

function stepOverEmptyMatch(regexp, s, unicode) {
  regexp.lastIndex = advanceStringIndex(s, toLength(regexp.lastIndex), unicode);
}

// Whether a loop over exec, which was told global and unicode, finds just what a leaf would.
function matchesAllNatively(regexp, unicode) {
  if (!hasBuiltinExec(regexp)) return false;
  const bits = $getSlot(regexp, 'regexpBits');
  return (bits & RegExpGlobal) !== 0 && ((bits & RegExpUnicodeSets) !== 0 || ((bits & RegExpUnicode) !== 0) === unicode);
}

// replacement is a function or a string.
function regexpReplace(regexp, s, replacement) {
  if (!regexp.global) return replaceFirstMatch(regexp, s, replacement);
  const unicode = !!regexp.unicode;
  regexp.lastIndex = 0;
  if (!matchesAllNatively(regexp, unicode)) return replaceResults(collectResults(regexp, s, unicode), s, replacement);
  const source = $getSlot(regexp, 'regexpSource');
  const flags = $getSlot(regexp, 'regexpRunFlags');
  if (nativeMatchEnd(source, flags, s, 0) < 0) return s;
  rememberMatch(source, flags, s, LastOfAllMatches);
  if (typeof replacement === 'string') return nativeReplaceMatches(source, flags, s, replacement);
  if ($isKnown(s) && $isKnown(source) && $isKnown(flags)) {
    return replaceKnownMatches(nativeAllMatches(source, flags, s), source, s, replacement);
  }
  do {
    replacementFor(anyMatch(source, flags, s, $anyInteger(0, MaxStringLength)), s, replacement, { position: 0, length: 0 });
  } while ($anyBoolean());
  return $anyString();
}

function replaceFirstMatch(regexp, s, replacement) {
  const exec = regexp.exec;
  if (typeof replacement === 'string' && exec === RegExpExecMethod && $hasSlot(regexp, 'regexpSource') && !isStateful(regexp)) {
    if (!regexpAdvance(regexp, s, toLength(regexp.lastIndex))) return s;
    return nativeReplaceMatch($getSlot(regexp, 'regexpSource'), $getSlot(regexp, 'regexpRunFlags'), s, replacement);
  }
  const result = callRegExpExec(regexp, exec, s);
  return result === null ? s : replaceResults([result], s, replacement);
}

function replaceKnownMatches(parts, source, s, replacer) {
  const width = parts[0];
  const named = parts[1];
  let result = '';
  let end = 0;
  for (let i = 2; i < parts.length; i += width + 1) {
    const start = parts[i + width];
    let text;
    if (width === 1) {
      text = replacer(parts[i], start, s);
    } else {
      const list = [];
      for (let j = 0; j <= width; j++) $init(list, j, parts[i + j]);
      $init(list, width + 1, s);
      if (named) $init(list, width + 2, namedGroups(source, list));
      text = $apply(replacer, undefined, list);
    }
    result += `${nativeSlice(s, end, start)}${text}`;
    end = start + parts[i].length;
  }
  return result + nativeSlice(s, end, undefined);
}

function collectResults(regexp, s, unicode) {
  const results = [];
  for (let result = regexpExec(regexp, s); result !== null; result = regexpExec(regexp, s)) {
    append(results, result);
    if (`${result[0]}` === '') stepOverEmptyMatch(regexp, s, unicode);
  }
  return results;
}

function replaceResults(results, s, replacement) {
  const span = { position: 0, length: 0 };
  let text = '';
  let end = 0;
  for (let i = 0; i < results.length; i++) {
    const inserted = replacementFor(elementAt(results, i), s, replacement, span);
    if (span.position < end) continue;
    text += nativeSlice(s, end, span.position) + inserted;
    end = span.position + span.length;
  }
  return text + nativeSlice(s, end, undefined);
}

// The text that replaces one result of exec. It sets span to the part of s that this replaces.
function replacementFor(result, s, replacement, span) {
  const count = lengthOfArrayLike(result);
  const matched = `${result[0]}`;
  const index = toIntegerOrInfinity(result.index);
  const position = index < 0 ? 0 : index > s.length ? s.length : index;
  span.position = position;
  span.length = matched.length;
  const list = [matched];
  for (let i = 1; i < count; i++) {
    const capture = result[i];
    $init(list, i, capture === undefined ? undefined : `${capture}`);
  }
  const groups = result.groups;
  if (typeof replacement === 'string') return getSubstitution(replacement, s, position, list, groups === undefined ? undefined : toObject(groups));
  append(list, position);
  append(list, s);
  if (groups !== undefined) append(list, groups);
  return `${$apply(replacement, undefined, list)}`;
}

// GetSubstitution; captures starts with the whole match.
function getSubstitution(template, s, position, captures, groups) {
  if (!$isKnown(template)) {
    while (groups !== undefined && $anyBoolean()) namedCapture(groups, $anyString());
    return $anyString();
  }
  const parts = nativeTemplateParts(template, groups !== undefined);
  let result = parts[0];
  for (let i = 1; i < parts.length; i += 2) result += expandReference(parts[i], s, position, captures, groups) + parts[i + 1];
  return result;
}

function namedCapture(groups, name) {
  const capture = groups[name];
  return capture === undefined ? '' : `${capture}`;
}

function expandReference(reference, s, position, captures, groups) {
  if (reference === '$') return '$';
  if (reference === '&') return captures[0];
  if (reference === '`') return nativeSlice(s, 0, position);
  if (reference === "'") return nativeSlice(s, position + captures[0].length, undefined);
  if (reference[0] === '<') return namedCapture(groups, nativeSlice(reference, 1, -1));
  const whole = +reference;
  if (whole >= 1 && whole < captures.length) return captures[whole] ?? '';
  const first = +reference[0];
  if (first >= 1 && first < captures.length) return (captures[first] ?? '') + nativeSlice(reference, 1, undefined);
  return `$${reference}`;
}
