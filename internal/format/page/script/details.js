// The pane below the source, which explains the marks of the selected line.

const DETAILS_PAGE = 30;

const titleOf = (f) => (f ? nameOf(f) : '(top level)');
const placeLink = (name, place) => link(place, '', element('b', '', name), ` ${position(place)}`);
const fact = (label, text) => (text ? [element('p', '', `${label}: ${text}`)] : []);

function listed(label, items, draw, tag = 'ul') {
  if (!items.length) return [];
  const list = element(tag, '', paged(items, (item) => element('li', '', draw(item)), DETAILS_PAGE));
  list.ariaLabel = label;
  return [element('p', '', `${label}:`), list];
}

function explainFinding(f) {
  const kinds = { environment: 'a file, a socket or a process may fail', deliberate: 'the program throws it on purpose' };
  const blurred = f.blurred ? [' since ', link(f.blurred, '', position(f.blurred))] : [];
  return [
    ...fact('Can be', f.value),
    ...fact('Cause', kinds[f.kind]),
    ...(f.evidence === 'imprecision' ? [element('p', '', 'The value comes only from merging or from unknown code', blurred)] : []),
    ...(f.input ? [element('p', '', 'This input triggers it:'), element('pre', '', f.input.map((line) => element('div', '', line)))] : []),
    ...listed('Called from', f.trace ?? [], (place) => placeLink(titleOf(functionAround(place)), place), 'ol'),
    ...fact('Programs', f.programs?.join(', ')),
    ...fact('Help', f.help),
  ];
}

function explainFolded(group) {
  return listed('Findings', group, (f) => [link(f, '', position(f)), ' ', element('span', strengthOf(f), findingMark(f).text)]);
}

function explainCallees(calls) {
  const callees = [...new Set(calls.flatMap((call) => call.callees))].map((id) => view.program.functions[id]);
  const builtins = [...new Set(calls.flatMap((call) => call.builtins))].sort();
  const others = [...builtins, ...(calls.some((call) => call.unknown) ? ['unknown code'] : [])];
  return [...listed('Calls', callees, (f) => placeLink(nameOf(f), f)), ...fact(callees.length ? 'And' : 'Calls', others.join(', '))];
}

const explainCall = (call) => explainCallees([call]);

function explainFunction(f) {
  const { callsTo, callsIn, functions } = view.program;
  return [
    ...listed('Called by', callsTo.get(f.id) ?? [], (call) => placeLink(titleOf(functions[call.caller]), call)),
    ...fact('Called from outside', f.entered && "by the event loop, a library's client or unknown code"),
    ...explainCallees(callsIn.get(f.id) ?? []),
  ];
}

function drawDetails() {
  const isChosen = (mark) => mark.place.column === view.column;
  const marks = [...(marksOf(view.file).get(view.line) ?? [])].sort((a, b) => isChosen(b) - isChosen(a));
  const draw = ({ place, tone, text, explain }) => (
    element('section', '', element('h2', tone, text, ' ', link(place, 'where', `at ${place.line}:${place.column}`)), explain?.() ?? []));
  const hint = element('p', 'faint', 'Select an underlined word to see its findings, callers and callees. In the source, Tab goes from word to word, and Escape comes here.');
  fillPane(byId('details'), marks.length ? paged(marks, draw, DETAILS_PAGE) : [hint]);
}
