// The source. Only the rows in sight exist, so that a file of 200,000 lines stays quick. A row stays
// while it is in sight, or holds the focus or an end of the selection, so scrolling disturbs neither.

const ROW_HEIGHT = 20; // --row in the style sheet
const SPARE_ROWS = 30;
const LONGEST_ROW = 2000;
const SIGNS = { confirmed: '✗', definite: '!', possible: '?' };

const rows = new Map(); // by line

const rowAround = (node) => (node instanceof Element ? node : node?.parentElement)?.closest('.row');
const lineAround = (node) => Number(rowAround(node)?.dataset.line) || undefined;

// The part of a line that its row shows: of a very long one, that around the selection or the first remark.
function shownPart(line, marks) {
  const { length } = linesOf(view.file)[line - 1];
  const column = (line === view.line && view.column) || marks.find((mark) => mark.remark)?.place.column || 1;
  const from = Math.max(0, Math.min(column - LONGEST_ROW / 2, length - LONGEST_ROW));
  return [from, Math.min(length, from + LONGEST_ROW)];
}

// A part of a line, with the word at each mark underlined.
function underlined(text, marks, from, to) {
  const parts = [];
  let done = from;
  for (const { place, tone } of [...marks].sort((a, b) => a.place.column - b.place.column)) {
    const start = place.column - 1;
    if (start < done || start >= to) continue;
    const [word] = /^[\p{ID_Continue}$]+|^./su.exec(text.slice(start, to));
    const node = link(place, `word ${tone}`, word);
    node.dataset.column = place.column;
    parts.push(text.slice(done, start), node);
    done = start + word.length;
  }
  return [...parts, text.slice(done, to)];
}

function makeRow(line) {
  const { file, program } = view;
  const text = linesOf(file)[line - 1];
  const marks = marksOf(file).get(line) ?? [];
  const [from, to] = shownPart(line, marks);
  // A match of a search is marked as well, so that there is a word to scroll to.
  const sought = line === view.line && view.column ? [{ place: { file: file.name, line, column: view.column }, tone: 'plain' }] : [];
  const tone = TONES.find((strength) => marks.some((mark) => mark.tone === strength));
  const number = link({ file: file.name, line }, 'number', element('span', tone, SIGNS[tone] ?? ''), String(line));
  number.tabIndex = -1;
  const cut = (isCut) => (isCut ? [element('span', 'cut', '…')] : []);
  const code = element('span', 'code', underlined(text, [...marks, ...sought], from, to));
  const remarks = marks.filter((mark) => mark.remark).slice(0, 3).map((mark) => element('span', `remark ${mark.tone}`, `◂ ${mark.text}`));
  const shade = program.foreignHost && file.coverage[line - 1] === DEAD_LINE ? 0 : file.coverage[line - 1] ?? 0;
  const row = element('div', `row ran${shade}`, number, cut(from > 0), code, cut(to < text.length), remarks);
  row.dataset.line = line;
  return row;
}

function linesInSight() {
  const { scrollTop, clientHeight } = byId('source');
  return [Math.ceil(scrollTop / ROW_HEIGHT) + 1, Math.floor((scrollTop + clientHeight) / ROW_HEIGHT)];
}

// The nearest line with a mark, going by steps of 1 or -1.
function nextMarked(line, step) {
  do line += step; while (line >= 1 && line <= linesOf(view.file).length && !marksOf(view.file).has(line));
  return line;
}

function neededLines() {
  const [first, last] = linesInSight();
  const { anchorNode, focusNode } = getSelection();
  const lines = new Set([view.line, lineAround(anchorNode), lineAround(focusNode)]);
  for (let line = first - SPARE_ROWS; line <= last + SPARE_ROWS; line++) lines.add(line);
  // Tab needs a word to go to, however far that is.
  const focused = lineAround(document.activeElement);
  if (focused) lines.add(focused).add(nextMarked(focused, 1)).add(nextMarked(focused, -1));
  return new Set([...lines].filter((line) => line >= 1 && line <= linesOf(view.file).length).sort((a, b) => a - b));
}

function dropRow(line) {
  const row = rows.get(line);
  rows.delete(line);
  row?.remove();
}

function drawRows() {
  if (!view.file) return;
  const needed = neededLines();
  for (const line of rows.keys()) {
    if (!needed.has(line)) dropRow(line);
  }
  let above = 0;
  for (const line of needed) {
    if (!rows.has(line)) {
      rows.set(line, makeRow(line));
      if (above) rows.get(above).after(rows.get(line));
      else byId('rows').prepend(rows.get(line));
    }
    rows.get(line).style.marginTop = `${(line - above - 1) * ROW_HEIGHT}px`;
    rows.get(line).classList.toggle('selected', line === view.line);
    above = line;
  }
}

function openFile(file) {
  for (const line of rows.keys()) dropRow(line);
  byId('file').textContent = visible(file.name);
  byId('deadness').textContent = deadness(view.program, file).text;
  byId('rows').style.height = `${linesOf(file).length * ROW_HEIGHT}px`;
  byId('source').scrollTo(0, 0);
}

function selectedWord() {
  const words = [...(rows.get(view.line)?.querySelectorAll('.word') ?? [])];
  return words.find((word) => {
    const offset = view.column - word.dataset.column;
    return offset >= 0 && offset < word.textContent.length;
  });
}

function showSelectedPlace() {
  const source = byId('source');
  const [first, last] = linesInSight();
  if (view.line < first || view.line > last) source.scrollTo(0, (view.line - 1) * ROW_HEIGHT - source.clientHeight / 3);
  if (view.column && !selectedWord()) dropRow(view.line);
  drawRows();
  source.querySelector('.chosen')?.classList.remove('chosen');
  const word = selectedWord();
  if (!word) return;
  word.classList.add('chosen');
  const left = word.getBoundingClientRect().left - byId('rows').getBoundingClientRect().left;
  const gutter = rows.get(view.line).firstChild.offsetWidth;
  if (left < source.scrollLeft + gutter || left + word.offsetWidth > source.scrollLeft + source.clientWidth) source.scrollLeft = left - source.clientWidth / 2;
}

// Tab enters the source at the selected word or the first in sight, and not at a spare row.
function onSourceKey(event) {
  if (event.key === 'Escape') byId('details').focus();
  if (event.key !== 'Tab' || event.shiftKey || event.target !== byId('source')) return;
  const [first, last] = linesInSight();
  const words = [selectedWord(), ...byId('rows').querySelectorAll('.word')];
  event.preventDefault();
  (words.find((word) => lineAround(word) >= first && lineAround(word) <= last) ?? byId('details')).focus();
}

// Copies the code of a selection whose middle may have no rows.
function onCopy(event) {
  const range = getSelection().rangeCount ? getSelection().getRangeAt(0) : undefined;
  const [first, last] = [lineAround(range?.startContainer), lineAround(range?.endContainer)];
  if (!(first < last)) return;
  const selectedOf = (line) => {
    const part = document.createRange();
    part.selectNodeContents(rows.get(line).querySelector('.code'));
    if (range.compareBoundaryPoints(Range.START_TO_START, part) > 0) part.setStart(range.startContainer, range.startOffset);
    if (range.compareBoundaryPoints(Range.END_TO_END, part) < 0) part.setEnd(range.endContainer, range.endOffset);
    return part.toString();
  };
  event.clipboardData.setData('text/plain', [selectedOf(first), ...linesOf(view.file).slice(first, last - 1).map(visible), selectedOf(last)].join('\n'));
  event.preventDefault();
}
