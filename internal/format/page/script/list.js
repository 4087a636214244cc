// The tabs, the list below them, and search.

const LIST_PAGE = 200;
const SEARCH_PAGE = 10;
const MOST_TEXT_MATCHES = 5000;

function listEntry({ place, tone, text, dead }) {
  const below = [];
  if (dead?.text) below.push(element('small', '', Object.assign(element('meter', ''), { value: dead.share, ariaHidden: 'true' }), dead.text));
  if (place && !dead) below.push(element('small', '', place.file ? position(place) : 'built in'));
  return link(place, `entry ${tone}`, text, below);
}

// The first match on each line, in the user's own files first.
function searchSources(pattern) {
  const found = [];
  for (const { place } of view.program.tabs.Files) {
    const file = view.program.filesByName.get(place.file);
    if (!pattern.test(file.text)) continue;
    for (const [index, line] of linesOf(file).entries()) {
      const at = line.search(pattern);
      if (at < 0) continue;
      const text = line.slice(Math.max(0, at - 30), at + 70).trim();
      if (found.push({ place: { file: file.name, line: index + 1, column: at + 1 }, tone: 'plain quoted', text }) === MOST_TEXT_MATCHES) return found;
    }
  }
  return found;
}

// Searches every tab, the open one first, and then the text of the sources.
function search(wanted) {
  const pattern = new RegExp(wanted.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  const { tabs } = view.program;
  // A function is found by its name alone: a file's name would bring up all that it holds.
  const subject = ({ text, place, remark }) => (place?.id >= 0 ? `${nameOf(place)}\n${place.name}` : remark ? `${text}\n${place.file}` : text);
  const groups = [...new Set([view.tab, 'Findings', 'Reached', 'Dead', 'Files', ...Object.keys(tabs)])]
    .filter((name) => name === view.tab || name !== 'Cost') // it has each function again
    .map((name) => [name, (tabs[name] ?? []).filter((mark) => pattern.test(subject(mark)))]);
  const inText = searchSources(pattern);
  groups.push([inText.length === MOST_TEXT_MATCHES ? 'Source text, the first' : 'Source text', inText]);
  return groups.filter(([, marks]) => marks.length)
    .flatMap(([name, marks]) => [element('h2', '', `${name} ${marks.length}`), ...paged(marks, listEntry, SEARCH_PAGE)]);
}

function drawList() {
  const wanted = byId('filter').value.trim();
  const nodes = wanted ? search(wanted) : paged(view.program.tabs[view.tab], listEntry, LIST_PAGE);
  for (const button of byId('tabs').children) button.ariaPressed = String(!wanted && button.value === view.tab);
  fillPane(byId('list'), nodes.length ? nodes : [element('p', 'entry faint', wanted ? 'Nothing matches' : 'None')]);
}

function selectTab(name) {
  view.tab = name;
  byId('filter').value = '';
  drawList();
}

function drawTabs() {
  const shown = Object.entries(view.program.tabs).filter(([name, marks]) => marks.length || name === 'Findings');
  byId('tabs').replaceChildren(...shown.map(([name, marks]) => (
    Object.assign(element('button', '', `${name} ${marks.length}`), { value: name, onclick: () => selectTab(name) }))));
}
