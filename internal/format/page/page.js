// The report's viewer. It draws only the rows in sight, so that a file of
// 200,000 lines stays quick, and puts the user's text into text nodes alone.
'use strict';

const ROW_HEIGHT = 20; // --row in the style sheet
const SPARE_ROWS = 30;
const LONGEST_LINE = 2000;
const PAGE_SIZE = 200;
const VERDICT_TONES = { proved: 'proved', 'may-fail': 'possible', fails: 'definite' };
const HIDDEN = /(?!\t)[\p{Cc}\p{Bidi_Control}]/gu;

const byId = (id) => document.getElementById(id);
const programs = JSON.parse(byId('data').textContent);
const view = { program: null, file: null, line: 0, tab: null };

function visible(text) {
  return text.replace(HIDDEN, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  for (const child of children.flat()) node.append(typeof child === 'string' ? visible(child) : child);
  return node;
}

const position = (place) => `${place.file}:${place.line}:${place.column}`;
const count = (n, noun) => `${n} ${noun}${n === 1 ? '' : 's'}`;
const nameOf = (f) => f.name || '(anonymous)';

function link(place, className, ...children) {
  const node = element('a', className, ...children);
  const file = view.program.filesByName.get(place.file);
  if (file) node.href = `#${programs.indexOf(view.program)}/${file.index}/${place.line}`;
  return node;
}

function pushTo(map, key, item) {
  if (map.has(key)) map.get(key).push(item);
  else map.set(key, [item]);
}

// A mark is something that the report says about a place. `remark` puts its text beside the line.
function markersOf(program) {
  const mark = (place, tone, text, remark, more) => ({ place, tone, text, remark, more });
  const note = (prefix) => (n) => mark(n, 'faint', `${prefix}: ${n.message}`, true);
  const urgency = (f) => (f.silenced ? 2 : f.certainty === 'definite' ? 0 : 1);
  const findings = [...program.findings].sort((a, b) => urgency(a) - urgency(b));
  const finding = (f) => mark(f, f.silenced ? 'faint' : f.certainty, `${f.silenced ? 'silenced ' : ''}${f.rule}: ${f.message}`, true, explainFinding);
  const folded = new Map();
  for (const f of findings) {
    if (f.via && !f.silenced) pushTo(folded, `${position(f.via)} ${f.dependency}`, f);
  }
  const fold = (group) => mark(group[0].via, 'possible', `leads to ${count(group.length, 'finding')} in ${group[0].dependency}`, true, () => (
    group.map((f) => element('p', '', link(f, '', position(f)), f.message))));
  const own = findings.filter((f) => !f.dependency).map(finding);
  return {
    Findings: [...own, ...[...folded.values()].map(fold)],
    'In dependencies': findings.filter((f) => f.dependency).map(finding),
    Assertions: program.assertions.map((a) => mark(a, VERDICT_TONES[a.verdict] ?? 'faint', `${a.verdict} ${a.label}`, true)),
    Values: program.values.map((v) => mark(v, 'plain', `can be ${v.value}`, true)),
    Assumptions: program.assumptions.map(note('assumed')),
    Imprecision: program.precisionLosses.map(note('precision given up')),
    Stops: (program.stops ?? []).map((s) => mark(s, 'faint', `shortcut stopped ${s.count}×: ${s.message}`, true)),
    Reached: program.functions.filter((f) => f.reached).map((f) => mark(f, 'plain', `function ${nameOf(f)}`, false, explainFunction)),
    Dead: program.functions.filter((f) => !f.reached).map((f) => mark(f, 'faint', `dead function ${nameOf(f)}`, false)),
    Calls: program.calls.map((c) => mark(c, 'plain', 'call', false, explainCall)),
  };
}

function index(program) {
  program.filesByName = new Map(program.files.map((file, i) => [file.name, Object.assign(file, { index: i, marks: new Map() })]));
  program.callers = new Map();
  for (const call of program.calls) {
    for (const id of call.callees) pushTo(program.callers, id, call);
  }
  const { Calls, ...tabs } = markersOf(program);
  for (const mark of [...Object.values(tabs), Calls].flat()) {
    const file = program.filesByName.get(mark.place.file);
    if (file) pushTo(file.marks, mark.place.line, mark);
  }
  const start = (file) => ({ file: file.name, line: 1, column: 1 });
  tabs.Files = program.files.map((file) => ({ place: start(file), tone: file.dependency ? 'faint' : 'plain', text: file.name.split('/').pop() }));
  const inDependency = (mark) => Boolean(program.filesByName.get(mark.place.file)?.dependency);
  for (const marks of [tabs.Reached, tabs.Dead, tabs.Files]) marks.sort((a, b) => inDependency(a) - inDependency(b));
  tabs.Cost = (program.costs ?? []).map((c) => ({ place: c, tone: 'plain', text: `${(c.nanoseconds / 1e6).toFixed(1)} ms in ${c.name}` }));
  program.tabs = tabs;
}

function labelled(label, items) {
  return items.length ? [element('p', '', `${label}: `, items)] : [];
}

function explainFinding(finding) {
  return [
    ...labelled('Can be', finding.value ? [finding.value] : []),
    ...labelled('Called from', finding.trace.map((place) => link(place, '', position(place)))),
  ];
}

function explainFunction(f) {
  const { callers, functions } = view.program;
  const callerName = (call) => (call.caller < 0 ? '(top level)' : nameOf(functions[call.caller]));
  return labelled('Called by', (callers.get(f.id) ?? []).map((call) => link(call, '', `${callerName(call)} ${position(call)}`)));
}

function explainCall(call) {
  const callees = call.callees.map((id) => view.program.functions[id]);
  const others = [...call.builtins, ...(call.unknown ? ['unknown code'] : [])];
  return [
    ...labelled('Calls', callees.map((f) => link(f, '', `${nameOf(f)} ${position(f)}`))),
    ...labelled(callees.length ? 'And' : 'Calls', others.length ? [others.join(', ')] : []),
  ];
}

// The text of a line, with the word at each mark underlined.
function underlined(text, marks) {
  const parts = [];
  let done = 0;
  for (const { place, tone } of [...marks].sort((a, b) => a.place.column - b.place.column)) {
    const start = place.column - 1;
    if (start < done || start >= text.length) continue;
    const [word] = /^[\p{ID_Continue}$]+|^./su.exec(text.slice(start));
    parts.push(text.slice(done, start), link(place, `word ${tone}`, word));
    done = start + word.length;
  }
  return [...parts, text.slice(done)];
}

function row(line) {
  const { file } = view;
  const full = file.lines[line - 1];
  const text = full.length > LONGEST_LINE ? `${full.slice(0, LONGEST_LINE)}…` : full;
  const marks = file.marks.get(line) ?? [];
  const remarks = marks.filter((mark) => mark.remark).slice(0, 3).map((mark) => element('span', `remark ${mark.tone}`, `◂ ${mark.text}`));
  const className = `row ran${file.coverage[line - 1] ?? 0}${line === view.line ? ' selected' : ''}`;
  return element('div', className, link({ file: file.name, line }, 'number', String(line)), underlined(text, marks), remarks);
}

function drawRows() {
  if (!view.file) return;
  const { scrollTop, clientHeight } = byId('source');
  const first = Math.max(1, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS);
  const last = Math.min(view.file.lines.length, Math.ceil((scrollTop + clientHeight) / ROW_HEIGHT) + SPARE_ROWS);
  byId('rows').style.top = `${(first - 1) * ROW_HEIGHT}px`;
  byId('rows').replaceChildren(...Array.from({ length: last - first + 1 }, (_, i) => row(first + i)));
}

function drawDetails() {
  const entry = ({ place, tone, text, more }) => (
    element('p', '', element('b', tone, text), element('span', 'faint', ` at ${place.line}:${place.column}`), more?.(place) ?? []));
  const marks = view.file.marks.get(view.line);
  const hint = element('p', 'faint', 'Select an underlined word to see its findings, callers and callees.');
  byId('details').replaceChildren(marks ? element('div', '', marks.map(entry)) : hint);
}

function drawList(limit = PAGE_SIZE) {
  const wanted = byId('filter').value.toLowerCase();
  const marks = view.program.tabs[view.tab].filter((mark) => `${mark.text} ${mark.place.file}`.toLowerCase().includes(wanted));
  const nodes = marks.slice(0, limit).map(({ place, tone, text }) => (
    link(place, tone, text, element('small', '', place.file ? position(place) : 'built in'))));
  if (marks.length > limit) {
    nodes.push(element('button', '', `Show more of ${marks.length}`));
    nodes.at(-1).onclick = () => drawList(limit * 2);
  }
  byId('list').replaceChildren(...(nodes.length ? nodes : [element('p', 'faint', 'None')]));
}

function selectTab(selected) {
  view.tab = selected;
  const shown = Object.entries(view.program.tabs).filter(([name, marks]) => marks.length || name === 'Findings');
  byId('tabs').replaceChildren(...shown.map(([name, marks]) => {
    const button = element('button', '', `${name} ${marks.length}`);
    button.setAttribute('aria-pressed', name === selected);
    button.onclick = () => selectTab(name);
    return button;
  }));
  drawList();
}

function drawHeader() {
  const { node, status, reason, mayThrow, gaveUp, stats } = view.program;
  let verdict = mayThrow ? ['possible', 'Some run may end in an uncaught error'] : ['proved', 'No run ends in an uncaught error'];
  if (gaveUp) verdict = ['possible', 'The analysis gave up. This report rules nothing out'];
  if (status !== 'complete') verdict = ['definite', `Incomplete: ${reason}. This report rules nothing out`];
  byId('verdict').replaceChildren(element('span', ...verdict), ` (Node ${node})`);
  const parts = Object.entries({ loadMs: 'load', abstractMs: 'abstract', sealedMs: 'V8', bridgeMs: 'bridge' });
  const bars = parts.map(([key]) => {
    const bar = element('div', key);
    bar.style.flexGrow = stats[key];
    return bar;
  });
  const legend = parts.flatMap(([key, name]) => [element('i', key), `${name} ${stats[key].toFixed(1)}`]);
  byId('time').replaceChildren(element('div', 'split', bars), element('div', '', `${stats.totalMs.toFixed(1)} ms`, legend));
}

function selectProgram(program) {
  view.program = program;
  if (!program.tabs) index(program);
  byId('programs').selectedIndex = programs.indexOf(program);
  drawHeader();
  selectTab(['Findings', 'In dependencies'].find((name) => program.tabs[name].length) ?? 'Files');
}

function selectLine(file, line) {
  const source = byId('source');
  const top = (line - 1) * ROW_HEIGHT;
  const inSight = file === view.file && top >= source.scrollTop && top + ROW_HEIGHT <= source.scrollTop + source.clientHeight;
  Object.assign(view, { file, line });
  file.lines ??= file.text.split(/\r\n|[\r\n\u2028\u2029]/);
  byId('file').textContent = visible(file.name);
  byId('sheet').style.height = `${file.lines.length * ROW_HEIGHT}px`;
  if (!inSight) source.scrollTo(0, top - source.clientHeight / 3);
  drawRows();
  drawDetails();
}

// The address is #program/file/line, so that links can be shared and Back works.
function navigate() {
  const [programIndex, fileIndex, line] = location.hash.slice(1).split('/').map(Number);
  const program = programs[programIndex] ?? programs[0];
  if (program !== view.program) selectProgram(program);
  const first = program.tabs.Findings[0]?.place;
  if (program.files[fileIndex]) selectLine(program.files[fileIndex], line || 1);
  else if (program.filesByName.has(first?.file)) selectLine(program.filesByName.get(first.file), first.line);
  else if (program.files.length) selectLine(program.files.find((file) => !file.dependency) ?? program.files[0], 1);
}

byId('programs').append(...programs.map((program) => element('option', '', program.entries.join(' '))));
byId('programs').onchange = (event) => { location.hash = event.target.selectedIndex; };
byId('filter').oninput = () => drawList();
byId('source').onscroll = drawRows;
window.onresize = drawRows;
window.onhashchange = navigate;
navigate();
