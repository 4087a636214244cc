// RegExpBuiltinExec (ECMA-262 §22.2.7.2), and what can be said of a match in unknown text.

// uses core/base.js: Accessor, NoKeys, Present, RegExpPrototype
// uses core/conversions.js: toLength
// uses core/errors.js: typeError
// uses core/unknown.js: isSurely
// uses builtins/regexp.js: RegExpExecMethod, RegExpGlobal, RegExpHasIndices, RegExpSticky
// uses builtins/regexp_choices.js: narrowCapture
// uses builtins/regexp_legacy.js: rememberMatch

// The leaves that run often share a cache of compiled patterns on their realm's
// global object: by flags, then by source. Each is global or sticky, so that
// lastIndex says where to start. A leaf can meet a source with flags that no run
// pairs it with; then nothing matches.

// The end of the first match at or after index, or -1.
const nativeMatchEnd = $leaf('-1..536870888', (source, flags, s, index) => {
  const patterns = ((globalThis.compiledPatterns ??= {})[flags] ??= new Map());
  let pattern = patterns.get(source);
  if (pattern === undefined) {
    try {
      pattern = new RegExp(source, `${flags.replace(/[dg]/g, '')}g`);
    } catch {
      return -1;
    }
    if (patterns.size >= 4096) patterns.clear();
    patterns.set(source, pattern);
  }
  pattern.lastIndex = index;
  return pattern.test(s) ? pattern.lastIndex : -1;
});

// The first match at or after index: its groups from 0 on, then its start, which is
// complemented if a group has a name. Or null.
const nativeMatch = $leaf('known', (source, flags, s, index) => {
  const patterns = ((globalThis.compiledPatterns ??= {})[flags] ??= new Map());
  let pattern = patterns.get(source);
  if (pattern === undefined) {
    pattern = new RegExp(source, `${flags.replace(/[dg]/g, '')}g`);
    if (patterns.size >= 4096) patterns.clear();
    patterns.set(source, pattern);
  }
  pattern.lastIndex = index;
  const match = pattern.exec(s);
  if (match === null) return null;
  const parts = [];
  for (let i = 0; i < match.length; i++) parts.push(match[i]);
  parts.push(match.groups === undefined ? match.index : ~match.index);
  return parts;
});

// One bound of one group of that match (side is 0 or 1), or -1.
const nativeGroupBound = $leaf('-1..536870888', (source, flags, s, index, group, side) => {
  try {
    const pattern = new RegExp(source, `${flags.replace(/[dg]/g, '')}dg`);
    pattern.lastIndex = index;
    return pattern.exec(s)?.indices[group]?.[side] ?? -1;
  } catch {
    return -1;
  }
});

// One group of that match.
const nativeGroupText = $leaf('text|undefined', (source, flags, s, index, group) => {
  try {
    const pattern = new RegExp(source, `${flags.replace('g', '')}g`);
    pattern.lastIndex = index;
    return pattern.exec(s)?.[group];
  } catch {
    return undefined;
  }
});

// Two entries for each capturing group: its name or undefined, and whether a
// match can leave it unmatched.
const nativeGroups = $leaf('known', (source) => {
  const open = [{ optional: false, alternatives: false }];
  const captures = [];
  const tokens = /\\[^]|\[(?:\\[^]|[^\]\\])*\]|\((?:\?(?:<?[=!]|[-ims]*:|<([^>]*)>))?|\)(?:[?*]|\{0+[,}])?|\|/g;
  for (const [token, name] of source.matchAll(tokens)) {
    const parent = open[open.length - 1];
    if (token === '|') parent.alternatives = true;
    if (token[0] === ')') open.pop().optional ||= token.length > 1;
    if (token[0] !== '(') continue;
    const group = { parent, name, optional: token.endsWith('!'), alternatives: false };
    open.push(group);
    if (token === '(' || name !== undefined) captures.push(group);
  }
  const optional = (group) => group.parent !== undefined && (group.optional || group.parent.alternatives || optional(group.parent));
  const unescaped = (name) => name?.replace(/\\u(?:\{(\w+)\}|(\w{4}))/g, (_, long, short) => String.fromCodePoint(parseInt(long ?? short, 16)));
  return captures.flatMap((group) => [unescaped(group.name), optional(group)]);
});

// A pattern that matches the empty text and never looks ahead matches at the start of every text.
const nativeAlwaysMatches = $leaf('boolean', (source, flags) => {
  try {
    return !/\$|\\[bB]|\(\?<?[=!]/.test(source) && new RegExp(source, flags).test('');
  } catch {
    return false;
  }
});

// Whether every match consumes text, as far as can be told without looking around.
const nativeNeverEmpty = $leaf('boolean', (source, flags) => {
  try {
    return !/\\[bB]|\(\?<?[=!]/.test(source) && !new RegExp(source, flags).test('');
  } catch {
    return false;
  }
});

// RegExpExec
function regexpExec(regexp, s) {
  return callRegExpExec(regexp, regexp.exec, s);
}

function callRegExpExec(regexp, exec, s) {
  if (typeof exec === 'function') {
    const result = $call(exec, regexp, s);
    if (result !== null && !$isObject(result)) throw typeError('exec gave neither an object nor null');
    return result;
  }
  return $call(RegExpExecMethod, regexp, s);
}

// Whether a lookup of key in object reaches holder, past nothing exotic.
function inheritsKeyFrom(object, key, holder) {
  for (let link = object; link !== holder; link = $getPrototype(link)) {
    if (link === null || $isExotic(link) || $hasOwn(link, key)) return false;
  }
  return true;
}

// Whether every read of regexp.exec gives the built-in method, and runs no code.
function hasBuiltinExec(regexp) {
  return $hasSlot(regexp, 'regexpSource') && inheritsKeyFrom(regexp, 'exec', RegExpPrototype)
    && ($ownFlags(RegExpPrototype, 'exec') & (Present | Accessor)) === Present
    && $ownValue(RegExpPrototype, 'exec') === RegExpExecMethod;
}

function isStateful(regexp) {
  return ($getSlot(regexp, 'regexpBits') & (RegExpGlobal | RegExpSticky)) !== 0;
}

// A match from the start of an unknown text is remembered, so that a test guards the exec that follows.
function matchEnd(source, flags, s, index) {
  const end = nativeMatchEnd(source, flags, s, index);
  if ($isKnown(s) || !isSurely(index === 0)) return end;
  const pattern = $isKnown(source) && $isKnown(flags) ? `${flags}/${source}` : $anyString();
  if (end >= 0) {
    $learn('matches', s, pattern);
    return end;
  }
  return $knows('matches', s, pattern) || nativeAlwaysMatches(source, flags) ? $unreachable() : -1;
}

// RegExpBuiltinExec without its result: it says whether there is a match.
function regexpAdvance(regexp, s, lastIndex) {
  const source = $getSlot(regexp, 'regexpSource');
  const flags = $getSlot(regexp, 'regexpRunFlags');
  const stateful = isStateful(regexp);
  const index = stateful ? lastIndex : 0;
  const end = matchEnd(source, flags, s, index);
  if (end < 0) {
    if (stateful) regexp.lastIndex = 0;
    return false;
  }
  if (stateful) regexp.lastIndex = end;
  rememberMatch(source, flags, s, index);
  return true;
}

function regexpBuiltinExec(regexp, s) {
  const lastIndex = toLength(regexp.lastIndex);
  const source = $getSlot(regexp, 'regexpSource');
  const flags = $getSlot(regexp, 'regexpRunFlags');
  const stateful = isStateful(regexp);
  const index = stateful ? lastIndex : 0;
  let match;
  if ($isKnown(s) && $isKnown(source) && $isKnown(flags) && $isKnown(index)) {
    const parts = nativeMatch(source, flags, s, index);
    if (parts === null) {
      if (stateful) regexp.lastIndex = 0;
      return null;
    }
    match = knownMatch(parts, source, s);
    if (stateful) regexp.lastIndex = match.index + match[0].length;
    rememberMatch(source, flags, s, index);
  } else {
    if (!regexpAdvance(regexp, s, lastIndex)) return null;
    void NoKeys[source];
    match = anyMatch(source, flags, s, index);
  }
  if ($getSlot(regexp, 'regexpBits') & RegExpHasIndices) $init(match, 'indices', matchIndices(source, flags, s, index, match));
  return match;
}

// The result of exec for what nativeMatch gave.
function knownMatch(parts, source, s) {
  const count = parts.length - 1;
  const tagged = parts[count];
  const match = [parts[0]];
  for (let i = 1; i < count; i++) $init(match, i, parts[i]);
  $init(match, 'index', tagged < 0 ? ~tagged : tagged);
  $init(match, 'input', s);
  $init(match, 'groups', tagged < 0 ? namedGroups(source, match) : undefined);
  return match;
}

// The object that gives each named group its entry of values, or undefined if there is none.
function namedGroups(source, values) {
  let named;
  if (!$isKnown(source)) {
    while ($anyBoolean()) {
      named ??= $create(null);
      $init(named, $anyString(), $oneOf(undefined, values[$anyInteger(0, 32767)]));
    }
    return named;
  }
  const groups = nativeGroups(source);
  for (let i = 0; i < groups.length; i += 2) {
    if (groups[i] === undefined) continue;
    named ??= $create(null);
    // Of the groups that share a name, at most one has matched.
    $init(named, groups[i], values[i / 2 + 1] ?? named[groups[i]]);
  }
  return named;
}

function capturedText(source, flags, s, index, group) {
  return narrowCapture(nativeGroupText(source, flags, s, index, group), source, flags, group);
}

function matchedGroup(source, flags, s, index, group) {
  const text = capturedText(source, flags, s, index, group);
  if (text === undefined) $unreachable();
  return text;
}

function matchedText(source, flags, s, index) {
  const text = matchedGroup(source, flags, s, index, 0);
  if (text === '' && nativeNeverEmpty(source, flags)) $unreachable();
  return text;
}

function matchedBound(source, flags, s, index, group, side) {
  const bound = nativeGroupBound(source, flags, s, index, group, side);
  if (bound < 0) $unreachable();
  return bound;
}

// The result of a successful exec, when some of its input is not known.
function anyMatch(source, flags, s, index) {
  let match;
  if ($isKnown(source)) {
    const groups = nativeGroups(source);
    match = [matchedText(source, flags, s, index)];
    for (let group = 1; 2 * group <= groups.length; group++) {
      const optional = groups[2 * group - 1];
      $init(match, group, optional ? capturedText(source, flags, s, index, group) : matchedGroup(source, flags, s, index, group));
    }
  } else {
    match = $anyArray($oneOf($anyString(), undefined), 1, 32768);
    $init(match, 0, matchedGroup(source, flags, s, index, 0));
  }
  $init(match, 'index', matchedBound(source, flags, s, index, 0, 0));
  $init(match, 'input', s);
  $init(match, 'groups', namedGroups(source, match));
  return match;
}

// MakeMatchIndicesIndexPairArray
function matchIndices(source, flags, s, index, match) {
  const indices = [];
  for (let group = 0; group < match.length; group++) {
    $init(indices, group, match[group] === undefined
      ? undefined
      : [matchedBound(source, flags, s, index, group, 0), matchedBound(source, flags, s, index, group, 1)]);
  }
  $init(indices, 'groups', namedGroups(source, indices));
  return indices;
}
