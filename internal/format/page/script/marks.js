// Turns a report into marks, and indexes them. A mark is one thing that the report says:
// { place, tone, text, remark, explain }. A remark's text stands beside its line too.

const DEAD_LINE = '4';
const TONES = ['confirmed', 'definite', 'possible']; // of findings, strongest first
const VERDICT_TONES = { proved: 'proved', 'may-fail': 'possible', fails: 'definite' };

function groupBy(items, keysOf) {
  const groups = new Map();
  for (const item of items) {
    for (const key of keysOf(item)) {
      if (groups.has(key)) groups.get(key).push(item);
      else groups.set(key, [item]);
    }
  }
  return groups;
}

const strengthOf = (f) => (f.kind === 'bug' && f.witness ? 'confirmed' : f.certainty);
const isSetAside = (f) => f.silenced || f.baselined;

function findingMark(f) {
  const asides = [f.caught && 'caught', f.silenced && 'silenced', f.baselined && 'in the baseline'].filter(Boolean);
  const text = `${strengthOf(f)} ${f.rule}${asides.length ? ` (${asides.join(', ')})` : ''}: ${f.message}`;
  return { place: f, tone: isSetAside(f) ? 'faint' : strengthOf(f), text, remark: true, explain: () => explainFinding(f) };
}

// The findings in one dependency to which a call of the user's leads.
function foldedMark(group) {
  const byStrength = groupBy(group, (f) => [strengthOf(f)]);
  const tones = TONES.filter((tone) => byStrength.has(tone));
  const tally = tones.map((tone) => `${byStrength.get(tone).length} ${tone}`).join(', ');
  const text = `leads to ${tally} finding${group.length > 1 ? 's' : ''} in ${group[0].dependency}`;
  return { place: group[0].via, tone: tones[0], text, remark: true, explain: () => explainFolded(group) };
}

// The findings that share a cause: a loss of precision, or a wrong use of one export.
function causeMark(group) {
  const text = `${count(group.length, 'finding')} ${group[0].fold}`;
  return { place: group[0].blurred ?? group[0], tone: 'faint', text, explain: () => explainFolded(group) };
}

// What the findings that share an entry have in common. One in a dependency to which no call of the user's leads needs a witness.
function entryKeys(f) {
  if (f.fold) return [f.fold];
  if (f.dependency && f.via) return [`${position(f.via)} ${f.dependency}`];
  return !f.dependency || f.witness ? [f] : [];
}

function entryMark(group) {
  if (group[0].fold) return causeMark(group);
  return group[0].dependency && group[0].via ? foldedMark(group) : findingMark(group[0]);
}

// The findings come in the order of their worth, and a folded group stands where its best one would.
function findingTabs(findings) {
  const open = findings.filter((f) => !isSetAside(f));
  return {
    Findings: [...groupBy(open, entryKeys).values()].map(entryMark),
    Folded: open.filter((f) => f.fold && !f.dependency).map(findingMark),
    'In dependencies': open.filter((f) => f.dependency).map(findingMark),
    Silenced: findings.filter((f) => f.silenced).map(findingMark),
    Baseline: findings.filter((f) => f.baselined && !f.silenced).map(findingMark),
  };
}

function noteTabs(program) {
  const remark = (place, tone, text) => ({ place, tone, text, remark: true });
  const notes = (list, prefix) => (list ?? []).map((n) => remark(n, 'faint', `${prefix}: ${n.message}`));
  return {
    'Not supported': (program.unsupported ?? []).map((n) => remark(n, 'plain', n.message)),
    Assertions: (program.assertions ?? []).map((a) => remark(a, VERDICT_TONES[a.verdict] ?? 'faint', `${a.verdict} ${a.label}`)),
    Values: (program.values ?? []).map((v) => remark(v, 'plain', `can be ${v.value}`)),
    Assumptions: notes(program.assumptions, 'assumed'),
    Imprecision: notes(program.precisionLosses, 'precision given up'),
    Stops: (program.stops ?? []).map((s) => remark(s, 'faint', `shortcut stopped ${s.count}×: ${s.message}`)),
  };
}

function functionTabs(program) {
  const isForeign = (f) => Boolean(program.filesByName.get(f.file)?.dependency);
  const ownFirst = [...program.functions].sort((a, b) => isForeign(a) - isForeign(b));
  const marks = (reached, tone, noun) => ownFirst.filter((f) => f.reached === reached)
    .map((f) => ({ place: f, tone, text: `${noun} ${nameOf(f)}`, explain: () => explainFunction(f) }));
  const unreached = program.foreignHost ? { 'Not run on Node': marks(false, 'plain', 'function') } : { Dead: marks(false, 'faint', 'dead function') };
  return { Reached: marks(true, 'plain', 'function'), ...unreached };
}

// How much of a file is dead: the share of its lines of code, and a sentence.
function deadness(program, file) {
  if (program.foreignHost) return { share: 0, text: '' };
  const functions = program.functionsByFile.get(file.name) ?? [];
  const dead = functions.filter((f) => !f.reached).length;
  const code = file.coverage.replaceAll('0', '');
  const deadLines = code.length - code.replaceAll(DEAD_LINE, '').length;
  if (dead + deadLines === 0) return { share: 0, text: 'nothing dead' };
  const share = deadLines / Math.max(code.length, 1);
  const percent = deadLines > 0 && share < 0.01 ? 'under 1' : Math.floor(share * 100);
  return { share, text: `dead: ${dead} of ${count(functions.length, 'function')}, ${percent}% of lines` };
}

function fileMarks(program) {
  return [...program.files].sort((a, b) => Boolean(a.dependency) - Boolean(b.dependency)).map((file) => (
    { place: { file: file.name, line: 1 }, tone: file.dependency ? 'faint' : 'plain', text: file.name, dead: deadness(program, file) }));
}

function indexProgram(program) {
  program.functions ??= [];
  program.calls ??= [];
  program.filesByName = new Map(program.files.map((file, index) => [file.name, Object.assign(file, { index })]));
  program.functionsByFile = groupBy(program.functions, (f) => [f.file]);
  program.callsTo = groupBy(program.calls, (call) => call.callees);
  program.callsIn = groupBy(program.calls, (call) => [call.caller]);

  const inSource = { ...findingTabs(program.findings), ...noteTabs(program), ...functionTabs(program) };
  const calls = program.calls.map((call) => ({ place: call, tone: 'plain', text: 'call', explain: () => explainCall(call) }));
  program.marksByFile = groupBy([...Object.values(inSource), calls].flat(), (mark) => [mark.place.file]);
  program.tabs = {
    ...inSource,
    Files: fileMarks(program),
    ...Object.fromEntries(program.sections.map(({ title, lines }) => [title, lines.map((text) => ({ tone: 'plain', text }))])),
    Cost: (program.costs ?? []).map((c) => ({ place: c, tone: 'plain', text: `${(c.nanoseconds / 1e6).toFixed(1)} ms in ${c.name}` })),
  };
}

const linesOf = (file) => file.lines ??= file.text.split(/\r\n|[\r\n\u2028\u2029]/);

// The marks of a file by line, findings first.
const marksOf = (file) => file.marks ??= groupBy(view.program.marksByFile.get(file.name) ?? [], (mark) => [mark.place.line]);

// The function in which a call stands, or else the innermost one whose lines hold the place.
function functionAround(place) {
  const { filesByName, functions, functionsByFile } = view.program;
  const file = filesByName.get(place.file);
  const call = file && marksOf(file).get(place.line)?.find((mark) => mark.place.callees && mark.place.column === place.column);
  if (call) return functions[call.place.caller];
  return functionsByFile.get(place.file)?.findLast((f) => (f.line - place.line || f.column - place.column) < 0 && place.line <= f.endLine);
}
