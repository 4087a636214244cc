// The header, and going from place to place. This file runs last.

const programs = JSON.parse(byId('data').textContent).map((program, index) => Object.assign(program, { index }));
const view = { program: null, tab: null, file: null, line: 0, column: 0 };

function verdictOf({ status, reason, mayThrow, gaveUp, failed }) {
  if (status !== 'complete') return ['definite', `Incomplete: ${reason}. This report rules nothing out`];
  if (gaveUp) return ['possible', 'The analysis gave up. This report rules nothing out'];
  if (failed) return ['definite', 'Not every program could be analysed'];
  return mayThrow ? ['possible', 'Some run may end in an uncaught error'] : ['proved', 'No run ends in an uncaught error'];
}

function timeSplit(stats) {
  const parts = Object.entries({ loadMs: 'load', abstractMs: 'abstract', sealedMs: 'V8', bridgeMs: 'bridge' });
  const bars = parts.map(([key]) => {
    const bar = element('div', key);
    bar.style.flexGrow = stats[key];
    return bar;
  });
  const legend = parts.flatMap(([key, name]) => [element('i', key), `${name} ${stats[key].toFixed(1)}`]);
  return [element('div', 'split', bars), element('div', '', `${stats.totalMs.toFixed(1)} ms`, legend)];
}

function drawHeader() {
  const { index, node, stats, notices } = view.program;
  byId('programs').selectedIndex = index;
  byId('verdict').replaceChildren(element('span', ...verdictOf(view.program)), ` (Node ${node})`);
  byId('time').replaceChildren(...(stats.totalMs ? timeSplit(stats) : []));
  fillPane(byId('notices'), paged(notices, (text) => element('li', '', text), LIST_PAGE));
}

function selectProgram(program) {
  view.program = program;
  if (!program.tabs) indexProgram(program);
  drawHeader();
  drawTabs();
  selectTab(['Findings', 'In dependencies'].find((name) => program.tabs[name].length) ?? 'Files');
}

function selectPlace(file, line, column) {
  const isOpen = file === view.file;
  Object.assign(view, { file, line: Math.max(1, Math.min(Math.floor(line) || 1, linesOf(file).length)), column: column || 0 });
  const hadFocus = document.activeElement !== document.body;
  if (!isOpen) openFile(file);
  showSelectedPlace();
  drawDetails();
  // The link that led here may be gone.
  if (hadFocus && document.activeElement === document.body) (selectedWord() ?? byId('source')).focus({ preventScroll: true });
}

function selectNothing() {
  view.file = null;
  for (const id of ['file', 'deadness', 'rows', 'details']) byId(id).replaceChildren();
}

// The address is #program/file/line/column, so that links can be shared and Back works.
function navigate() {
  const [programIndex, fileIndex, line, column] = location.hash.slice(1).split('/').map(Number);
  const program = programs[programIndex] ?? programs[0];
  if (program !== view.program) selectProgram(program);
  const first = [...program.tabs.Findings, ...program.tabs.Files].find(({ place }) => program.filesByName.has(place.file))?.place;
  if (program.files[fileIndex]) selectPlace(program.files[fileIndex], line, column);
  else if (first) selectPlace(program.filesByName.get(first.file), first.line, first.column);
  else selectNothing();
}

// The browser would drop the focus on following a link, and do nothing for one to the current address.
function onClick(event) {
  const target = event.target.closest('a[href]');
  if (!target || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  if (target.hash !== location.hash) history.pushState(null, '', target.hash);
  navigate();
}

byId('programs').append(...programs.map((program) => element('option', '', program.title)));
byId('programs').onchange = (event) => {
  history.pushState(null, '', `#${event.target.selectedIndex}`);
  navigate();
};
byId('filter').oninput = drawList;
byId('source').onscroll = drawRows;
byId('source').onkeydown = onSourceKey;
byId('source').addEventListener('focusin', drawRows);
document.oncopy = onCopy;
document.onclick = onClick;
window.onresize = drawRows;
window.onhashchange = navigate;
navigate();
