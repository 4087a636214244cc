// Elements and words. The user's text goes into text nodes alone.

const HIDDEN = /(?!\t)[\p{Cc}\p{Bidi_Control}]/gu;

const byId = (id) => document.getElementById(id);
const position = (place) => `${place.file}:${place.line}:${place.column}`;
const count = (n, noun) => `${n} ${noun}${n === 1 ? '' : 's'}`;
const nameOf = (f) => f.fullName || f.name || '(anonymous)';

function visible(text) {
  return text.replace(HIDDEN, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  for (const child of children.flat()) node.append(typeof child === 'string' ? visible(child) : child);
  return node;
}

// A link to a place, or plain text if the report does not hold its file.
function link(place, className, ...children) {
  const file = view.program.filesByName.get(place?.file);
  const node = element(file ? 'a' : 'span', className, ...children);
  if (file) node.href = `#${[view.program.index, file.index, place.line, place.column].filter((n) => n !== undefined).join('/')}`;
  return node;
}

// Draws the first items, and a button for twice as many.
function paged(items, draw, size) {
  const nodes = items.slice(0, size).map(draw);
  if (items.length <= size) return nodes;
  const button = element('button', 'more', `Show more of the other ${items.length - size}`);
  button.onclick = () => {
    const added = paged(items.slice(size), draw, size * 2);
    button.replaceWith(...added);
    added[0].tabIndex = 0;
    added[0].focus({ preventScroll: true });
  };
  return [...nodes, button];
}

function fillPane(pane, nodes) {
  pane.replaceChildren(...nodes);
  pane.scrollTo(0, 0);
}
