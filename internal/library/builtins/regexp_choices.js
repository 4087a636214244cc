// Many patterns match only a few texts, such as /[&<>]/ or /get|set/. Knowing
// them keeps precise a lookup by what matched.

// uses core/define.js: elementAt

// All that one group of a pattern can capture, or null if that is too much or too hard to list.
const nativeGroupChoices = $leaf('known', (source, flags, group) => {
  const most = 32;
  const tokens = source.match(/\\[^]|\[(?:\\[^]|[^\]\\])*\]|\((?:\?(?:<?[=!]|:|<[^>]*>))?|[^]/g) ?? [];
  if (/[iu]/.test(flags) || tokens.some((token, i) => token === '(' && tokens[i + 1] === '?')) return null;
  let next = 0;
  for (let left = group; left > 0 && next < tokens.length; next++) {
    if (/^\((?:\?<[^=!][^]*)?$/.test(tokens[next])) left--;
  }
  const classMembers = (token) => {
    globalThis.allCodeUnits ??= Array.from({ length: 65536 }, (_, code) => String.fromCharCode(code)).join('');
    return globalThis.allCodeUnits.match(new RegExp(token, 'g')) ?? [];
  };
  const atom = (token) => {
    if (/^(?:[$^]|\\[bB])$/.test(token)) return [''];
    if (/^(?:\[|\\(?:[dfnrstv]|\W)$)/.test(token)) return classMembers(token);
    if (/^\((?:\?:|\?<[^=!][^]*)?$/.test(token)) return alternatives();
    return /^[(\\.*+?{]/.test(token) ? null : [token];
  };
  const alternatives = () => {
    const done = [];
    let texts = [''];
    while (next < tokens.length) {
      const token = tokens[next++];
      if (token === ')') break;
      if (token === '|') {
        done.push(...texts);
        texts = [''];
        continue;
      }
      const endings = atom(token);
      if (endings === null || texts.length * endings.length > most) return null;
      if (tokens[next] === '?') {
        next++;
        endings.push('');
      }
      texts = texts.flatMap((text) => endings.map((ending) => text + ending));
    }
    return done.length + texts.length > most ? null : [...done, ...texts];
  };
  return alternatives();
});

// What is left of an unknown capture if only the texts that its group can match are kept.
function narrowCapture(text, source, flags, group) {
  if (text === undefined || $isKnown(text) || !$isKnown(source) || !$isKnown(flags) || !$isKnown(group)) return text;
  const choices = nativeGroupChoices(source, flags, group);
  if (choices === null || choices.length === 0) return text;
  const choice = elementAt(choices, $anyInteger(0, choices.length - 1));
  return text === choice ? text : $unreachable();
}
