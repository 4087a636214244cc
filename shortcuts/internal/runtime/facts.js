// What a run learns. Each fact is written to the shared log once, as three numbers;
// log[0] counts the numbers in use.

function note(kind, at, detail) {
  const end = log[0] + 1;
  log[end] = kind;
  log[end + 1] = at;
  log[end + 2] = detail;
  log[0] = end + 2;
}

// The kinds of fact about one site are bits, which marks collects.
function noteOnce(kind, at) {
  if (marks[at] & kind) return;
  marks[at] |= kind;
  note(kind, at, 0);
}

// The instruction at has begun, so all before it in its block have completed.
function markReached(at) {
  if ((marks[at] & FactReached) === 0) noteOnce(FactReached, at);
}

function markBefore(at) {
  noteOnce(FactBefore, at);
}

const edges = new Set();

// Notes the edge of a call that is about to be made, and gives its code. recentEdges
// is a cache in front of edges: a cell's index and content name one site and callee.
function linked(code) {
  if (recentEdges[(site ^ (site >> 31)) + code.slot] !== (site ^ NoBound)) noteEdge(code);
  return code;
}

function noteEdge(code) {
  const from = plainSite(site), id = code.id;
  recentEdges[from + code.slot] = site ^ NoBound;
  if (id < 0) return;
  const isInner = site < 0 && !(code.plan ?? planOf(code)).isUsers;
  const edge = isInner ? -1 - id * 2 ** 28 - from : id * 2 ** 28 + from;
  if (edges.has(edge)) return;
  edges.add(edge);
  note(isInner ? FactInnerCall : FactEdge, from, id);
}

function $assert(condition) {
  const traits = isSeal(condition) ? condition[SEAL].traits : condition ? MayBeTruthy : MayBeFalsy;
  if (traits & MayBeTruthy) noteOnce(FactHeld, plainSite(site));
  if (traits & MayBeFalsy) noteOnce(FactFailed, plainSite(site));
}

function $assume(message) {
  if (typeof message !== 'string') sealTouched();
  go(AskAssume, plainSite(site), message);
}

function $here() {
  return originAt(Builtin);
}

// The first exception of each origin notes the calls through which it passes.
const traced = new Set();
const MaxTrace = 16;
var traceLeft = 0;

function beginTrace() {
  traceLeft = traced.has(origin) ? 0 : MaxTrace;
  traced.add(origin);
}

function extendTrace(from) {
  if (traceLeft === 0 || from === undefined) return;
  traceLeft--;
  note(FactTrace, plainSite(from), origin[SEAL].word % 2 ** 32);
}

function endTrace() {
  traceLeft = 0;
}
