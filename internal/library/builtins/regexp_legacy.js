// RegExp.$1 and its kin. A match only notes its question; the rare reader asks it again.

// uses core/define.js: defineMethods, defineSpecies
// uses builtins/regexp.js: RegExpConstructor

const LastOfAllMatches = -1;

const lastRegExpMatch = { source: '', flags: '', subject: '', index: 0, input: '' };

const nativeLegacyPart = $leaf('string', (source, flags, s, index, part) => {
  let match;
  try {
    const pattern = new RegExp(source, `${flags.replace('g', '')}g`);
    pattern.lastIndex = Math.max(index, 0);
    match = index < 0 ? [...s.matchAll(pattern)].pop() : pattern.exec(s);
  } catch {
    return '';
  }
  if (!match) return '';
  if (part === 'left') return s.slice(0, match.index);
  if (part === 'right') return s.slice(match.index + match[0].length);
  return (part === 'last' ? match.slice(1).pop() : match[part]) ?? '';
});

// index is where the search began, or LastOfAllMatches.
function rememberMatch(source, flags, s, index) {
  const last = lastRegExpMatch;
  last.source = source;
  last.flags = flags;
  last.subject = s;
  last.index = index;
  last.input = s;
}

function readLastMatch() {
  if ($host('option', 'node')) $assume("Node's own code is assumed to have run no regular expression since the program's last match");
  return lastRegExpMatch;
}

function legacyPart(part) {
  const last = readLastMatch();
  return nativeLegacyPart(last.source, last.flags, last.subject, last.index, part);
}

defineMethods('RegExp', RegExpConstructor, {
  get input() { return readLastMatch().input; },
  set input(value) { lastRegExpMatch.input = `${value}`; },
  get $_() { return readLastMatch().input; },
  set $_(value) { lastRegExpMatch.input = `${value}`; },
  get lastMatch() { return legacyPart(0); },
  set lastMatch(_) {},
  get '$&'() { return legacyPart(0); },
  set '$&'(_) {},
  get lastParen() { return legacyPart('last'); },
  set lastParen(_) {},
  get '$+'() { return legacyPart('last'); },
  set '$+'(_) {},
  get leftContext() { return legacyPart('left'); },
  set leftContext(_) {},
  get '$`'() { return legacyPart('left'); },
  set '$`'(_) {},
  get rightContext() { return legacyPart('right'); },
  set rightContext(_) {},
  get "$'"() { return legacyPart('right'); },
  set "$'"(_) {},
  get $1() { return legacyPart(1); },
  set $1(_) {},
  get $2() { return legacyPart(2); },
  set $2(_) {},
  get $3() { return legacyPart(3); },
  set $3(_) {},
  get $4() { return legacyPart(4); },
  set $4(_) {},
  get $5() { return legacyPart(5); },
  set $5(_) {},
  get $6() { return legacyPart(6); },
  set $6(_) {},
  get $7() { return legacyPart(7); },
  set $7(_) {},
  get $8() { return legacyPart(8); },
  set $8(_) {},
  get $9() { return legacyPart(9); },
  set $9(_) {},
});

defineSpecies(RegExpConstructor);
