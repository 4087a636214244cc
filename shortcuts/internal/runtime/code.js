// The code of functions. Each starts out interpreted, since compiling an instruction
// costs as much as interpreting it some dozens of times, and is compiled once it is hot.
//
// Whatever can be called has a record with:
//   call(callee, this, newTarget, ...arguments)  a helper takes only the arguments
//   general  the same, but without the quick way that some of the library's functions have: see quick.js
//   make   the record again, if it is a constructor
//   id     its index in the program's functions, or -1
//   slot   where its edges start in recentEdges

const codes = new Map();

function newCode(id, call, isConstructor) {
  const code = { id, slot: 1009 * (id + 1), call, general: call, make: undefined, plan: undefined, followers: undefined };
  if (isConstructor) code.make = code;
  return code;
}

function codeOf(id, kind) {
  let code = codes.get(id);
  if (code === undefined) codes.set(id, (code = newCode(id, callInterpreted, kind !== MethodKind)));
  return code;
}

function setCall(code, call) {
  code.call = call;
  for (let link = code.followers; link !== undefined; link = link.next) link.update();
}

function setGeneral(code, general) {
  const hasQuickWay = code.call !== code.general;
  code.general = general;
  if (!hasQuickWay) setCall(code, general);
}

// The code of a function, for a caller that has no use for its record.
function entryOf(id) {
  const code = codes.get(id);
  return code.call !== callInterpreted ? code.call : (...given) => apply(code.call, code, given);
}

// Has update called whenever one of the functions gets other code.
function follow(update, ...ids) {
  for (let i = 0; i < ids.length; i++) {
    const code = codes.get(ids[i]);
    code.followers = { update, next: code.followers };
  }
}

// Generated code is evaluated here, so that it reaches the runtime's names without a lookup.
function compile(source) {
  try {
    return eval(source);
  } catch {
    // It is too large or too deep for V8, and its frame may be half way through.
    throw ABANDONED;
  }
}

// What the interpreter needs for a function. patience is how many more instructions it
// runs before the function is compiled, or compiled again with the blocks since reached.
function planOf(code) {
  const facts = go(AskPlan, code.id);
  const frame = facts[0];
  frame[facts[1] + 1] = EMPTY;
  if (facts[9] in quickWays) setCall(code, quickWays[facts[9]](code));
  return (code.plan = {
    code, frame, start: facts[2], base: facts[3], params: facts[4], patience: facts[5], lastPatience: facts[5],
    isUsers: facts[6], isHelper: facts[7], usesArguments: facts[8],
    loops: undefined, // once it is hot: the compiled ones; see runCompiledLoop
    closure: undefined, env: undefined, level: -1, // see noteEnv
  });
}

// Drops what is compiled of a function, so that it is compiled when next needed.
function heat(plan) {
  plan.patience = plan.lastPatience = Math.min(2 * plan.lastPatience + 1, NoBound);
  dropCompiled(plan);
}

function dropCompiled(plan) {
  plan.loops = new Map();
  if (plan.code.general !== callInterpreted) setGeneral(plan.code, callInterpreted);
}

// For when something that generated code takes as constant has changed, which it does only between runs.
function dropAllCompiled() {
  settledVariables.clear();
  codes.forEach(({ plan }) => {
    if (plan?.loops !== undefined) dropCompiled(plan);
  });
}

function compileFunction(code) {
  setGeneral(code, compile(generate(AskBody, code.id, code.plan, true)));
}

// A function that generated code calls often, compiled now so that V8 sees one target there.
function hot(id, kind) {
  const code = codeOf(id, kind);
  if (code.plan !== undefined && code.plan.loops === undefined && code.call === code.general) {
    heat(code.plan);
    compileFunction(code);
  }
  return entryOf(id);
}

// Handing a frame back takes about as long as interpreting this many instructions.
const LeavePrice = 20;

// Ends a frame of generated code that has caught something, or has come to a block that it lacks.
function leaveFunction(id, caught, at, from, ...registers) {
  const plan = codes.get(id).plan;
  const next = caught === undefined ? at : recover(plan, caught, at, from, registers);
  if ((plan.patience -= LeavePrice) <= 0) heat(plan);
  return interpret(plan, frameWith(plan, registers), cellOf(plan, next), 0, NoBound, from);
}

function leaveLoop(id, caught, at, from, ...registers) {
  return left(caught === undefined ? at : recover(codes.get(id).plan, caught, at, from, registers), registers);
}

function frameWith(plan, registers) {
  const r = [...plan.frame];
  for (let i = 0; i < registers.length; i++) r[i] = registers[i];
  return r;
}

function callInterpreted(...given) {
  const plan = this.plan ?? planOf(this);
  if (plan.patience <= 0) heat(plan);
  if (plan.loops !== undefined) {
    compileFunction(this);
    return apply(this.general, undefined, given);
  }
  const r = [...plan.frame];
  const first = plan.isHelper ? 0 : 3;
  const count = given.length - first;
  for (let i = 0; i < count && i < plan.params; i++) r[RegFirstParam + i] = given[first + i];
  if (plan.usesArguments) r[RegArguments] = plan.isHelper ? given : apply(withoutFirstThree, undefined, given);
  let from;
  if (!plan.isHelper) {
    r[RegEnv] = given[0][ENV];
    r[RegCallee] = given[0];
    r[RegThis] = given[1];
    r[RegNewTarget] = given[2];
    noteEnv(plan, given[0], r[RegEnv]);
    if (--fuel < 0) outOfFuel();
    if (plan.isUsers) from = site;
    else if (site >= 0) site = ~site;
  }
  return interpret(plan, r, plan.start, 0, NoBound, from);
}

function withoutFirstThree(callee, receiver, newTarget, ...rest) {
  return rest;
}

const helpers = newRecord();

// A helper of the library, about to be called for the current instruction.
function helper(name) {
  if (site >= 0) site = ~site;
  noteOnce(FactImplicit, ~site);
  return linked((helpers[name] ??= codeOf(go(AskHelper, name), MethodKind)));
}

// Calls code with the arguments in list.
function callWith(code, callee, receiver, newTarget, list) {
  if (list[ODD] === list) requireWhole(list);
  linked(code);
  switch (list.length) {
    case 0: return code.call(callee, receiver, newTarget);
    case 1: return code.call(callee, receiver, newTarget, list[0]);
    case 2: return code.call(callee, receiver, newTarget, list[0], list[1]);
    case 3: return code.call(callee, receiver, newTarget, list[0], list[1], list[2]);
    default: return apply(code.call, code, [callee, receiver, newTarget, ...list]);
  }
}

// A closure is a function with the tags CODE and ENV. The function itself is never
// called: it is there for typeof, and for the properties that V8 gives it at no cost.
const blankMakers = newList();

// A closure for which no generated code has a literal.
function blankClosure(id, kind, length, name, env) {
  const maker = (blankMakers[length * 2 + (kind === PlainKind)] ??= compile(go(AskBlank, kind, length)));
  return maker(name, codeOf(id, kind), env);
}

function $instantiate(id, env) {
  if (typeof id !== 'number') sealTouched();
  const head = go(AskFunction, id);
  return blankClosure(id, head[0], head[1], head[2], env);
}

const leaves = newList();

// A leaf comes from its own realm, or as source if it is one that V8 should inline.
function leafOf(index) {
  if (leaves[index] === undefined) {
    const leaf = go(AskLeaf, index);
    leaves[index] = typeof leaf === 'string' ? compile(leaf) : leaf;
  }
  return leaves[index];
}

// Copies an array from the realm of the leaves.
function adopt(result) {
  return isArray(result) ? [...result] : result;
}

function leafGivenSeal() {
  stop('a built-in is given an unknown value');
}
