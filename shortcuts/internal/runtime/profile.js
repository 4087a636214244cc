// What the interpreter notes for codegen.Profile, and what becomes of a guess that fails.

function kindOf(v) {
  if (typeof v === 'number') return SawNumber;
  if (typeof v === 'string') return SawString;
  if (typeof v === 'function') return SawFunction;
  if (v === undefined) return SawUndefined;
  return typeof v === 'symbol' ? SawSymbol : SawOther;
}

// Gives v, an operand of the instruction at pc.
function seen(pc, v) {
  program[pc + Seen] |= kindOf(v);
  return v;
}

// All the environments that one instruction meets have the same size.
function seenEnv(pc, env) {
  if (program[pc + Seen] < SawSize) program[pc + Seen] |= (env.s.size % 2 ** 20) * SawSize;
  return env;
}

function seenKey(pc, base, key) {
  if (base[EXOTIC] === base) program[pc + Seen] |= SawExotic;
  return seen(pc, key);
}

// The cells before a call's list of operands: the first three functions, each plus 1; whether there were
// others; its closure in callees, or 0 for several; the number of calls; the kinds of the first's operands.
const CalleeFunctions = -7, CalleeOthers = -4, CalleeClosure = -3, CalleeCount = -2, CalleeOperands = -1;
const ManyCalls = 1000;

const callees = newList();
push(callees, EMPTY);

function noteCallee(code, callee, r, list, count) {
  if (program[list + CalleeCount] < ManyCalls) program[list + CalleeCount]++;
  if (program[list + CalleeFunctions] === 0 && code.id >= 0) {
    program[list + CalleeFunctions] = code.id + 1;
    program[list + CalleeClosure] = callees.length;
    push(callees, callee);
    for (let i = 0; i < count && i < 4; i++) program[list + CalleeOperands] |= kindOf(r[program[list + i]]) << (8 * i);
  } else if (callees[program[list + CalleeClosure]] !== callee) {
    program[list + CalleeClosure] = 0;
    let cell = code.id < 0 ? list + CalleeOthers : list + CalleeFunctions;
    while (cell < list + CalleeOthers && program[cell] !== 0 && program[cell] !== code.id + 1) cell++;
    program[cell] = cell < list + CalleeOthers ? code.id + 1 : 1;
  }
}

function parentOf(env) {
  return typeof env === 'object' ? env.p : undefined;
}

// Keeps plan.env the innermost environment that all calls have shared, plan.level above
// their own, and plan.closure their callee if they have shared that.
function noteEnv(plan, closure, env) {
  if (plan.level < 0) {
    plan.level = 0;
    plan.env = env;
    plan.closure = isSeal(closure) ? undefined : closure;
  }
  if (plan.closure !== closure || plan.env !== env) plan.closure = undefined;
  let own = env;
  for (let i = 0; i < plan.level; i++) own = parentOf(own);
  for (; own !== plan.env; own = parentOf(own), plan.level++) plan.env = parentOf(plan.env);
}

// The source of a function or loop.
function generate(question, subject, plan, hasEnv) {
  let fixed = 0;
  for (let env = hasEnv ? plan.env : undefined; typeof env === 'object'; env = env.p) fixed++;
  return go(question, subject, plan.start, plan.level, fixed, someSealMayBeEmpty, plan.closure !== undefined);
}

// The variables that generated code takes as constants: a set of slots for each environment.
const settledVariables = new Map();

function fixedEnv(id, above) {
  return outerEnv(codes.get(id).plan.env, above);
}

// Answers codegen.Profile.Peek.
function peek(id, above, slot) {
  const v = variable(fixedEnv(id, above), slot);
  if (v === undefined || v === EMPTY || isSeal(v)) return [0, -1];
  return [kindOf(v), typeof v === 'function' ? v[CODE].id : -1];
}

// Gives a variable that no run can change any more. Another path may, through the mirror.
function settled(id, above, slot) {
  const env = fixedEnv(id, above);
  if (!settledVariables.has(env)) settledVariables.set(env, new Set());
  settledVariables.get(env).add(slot);
  return variable(env, slot);
}

// The instruction whose guard has failed, counted within its function; -1 for the guard on the environment.
var missedAt = 0;

// A throw takes about as long as interpreting this many instructions.
const MissPrice = 300;

function miss(pc) {
  missedAt = pc;
  throw MISSED;
}

// Returns the site from which the interpreter goes on with a frame of generated code
// that has caught something, or else unwinds the frame.
function recover(plan, caught, at, from, registers) {
  // The interpreter does the instruction again, and makes sense of the error.
  if (caught === UNBOUND || isTypeError(caught)) return plainSite(at);
  if (caught !== MISSED) throw unwind(caught, at, from, registers);
  plan.patience -= MissPrice;
  if (missedAt < 0) {
    noteEnv(plan, undefined, registers[RegEnv]);
    return plan.base;
  }
  program[cellOf(plan, plan.base + missedAt) + Seen] |= SawMiss;
  return plan.base + missedAt;
}
