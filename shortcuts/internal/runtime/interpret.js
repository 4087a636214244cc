// The interpreter for code that is not hot. It runs the instructions that
// codegen.Encode writes, with the same slow paths, signals and facts as generated code.

/* global intrinsics, operatorNames */

// The fields of an instruction.
const Op = 0, At = 1, Handler = 2, Dst = 3, A = 4, B = 5, C = 6, Seen = 7, Width = 8;

const NoBound = 2 ** 29;
const FewProperties = 12;

// Runs a frame from pc. If that leaves the instructions from low to before high, it
// returns LEFT. from is where a function of the user's was called, and otherwise undefined.
function interpret(plan, r, pc, low, high, from) {
  for (;;) {
    try {
      for (;;) {
        if (from !== undefined) site = program[pc + At];
        const op = program[pc + Op];
        if (op < 50) { // Catch
          r[program[pc + Dst]] = evaluate(op, r, pc);
          pc += Width;
          plan.patience--;
          continue;
        }
        if (op !== 50) markReached(program[pc + At]); // Catch
        const a = program[pc + A];
        let next;
        switch (op) {
          case 50: // Catch
            r[program[pc + Dst]] = thrown;
            r[a] = origin;
            next = pc + Width;
            break;
          case 51: next = a; break; // Jump
          case 52: next = program[pc + (toBoolean(seen(pc, r[a])) ? B : C)]; break; // Branch
          case 53: // Return
            if (from !== undefined) site = from;
            return r[a];
          case 54: throw raise(r[a], from === undefined ? Builtin : Thrown); // Throw
          default: throw rethrow(r[a], r[program[pc + B]]);
        }
        // The head of a loop is complemented.
        pc = next < 0 ? ~next : next;
        if (pc < low || pc >= high) return left(program[pc + At], r);
        if (next >= 0) continue;
        if (--plan.patience <= 0) heat(plan);
        if (plan.loops !== undefined) break;
        if (from !== undefined) site = program[pc + At];
        if (--fuel < 0) outOfFuel();
      }
    } catch (caught) {
      pc = enterHandler(caught, pc, from, r);
      continue;
    }
    // Generated code has its own handlers, and unwinds the frame itself.
    const result = runCompiledLoop(plan, program[pc + At], r, from);
    if (result !== LEFT) return result;
    pc = cellOf(plan, leftAt);
    if (pc < low || pc >= high) return LEFT;
  }
}

// Returns the handler for what the instruction at pc has thrown, or else unwinds the frame.
function enterHandler(caught, pc, from, r) {
  if (program[pc + Handler] === 0) throw unwind(caught, program[pc + At], from, r);
  try {
    intercept(settle(caught, program[pc + At], r), program[pc + At], from);
  } catch (signal) {
    throw unwind(signal, program[pc + At], from, r);
  }
  return program[pc + Handler];
}

function cellOf(plan, at) {
  return plan.start + (at - plan.base) * Width;
}

function runCompiledLoop(plan, head, r, from) {
  // Unlike a function, a loop has its fixed environment checked here.
  const env = r[RegEnv], hasEnv = env !== null && isEnv(env), key = hasEnv ? head : ~head;
  if (hasEnv) noteEnv(plan, plan.closure, env);
  let loop = plan.loops.get(key);
  if (loop === undefined || loop.level !== plan.level) {
    plan.loops.set(key, (loop = { level: plan.level, run: compile(generate(AskLoop, head, plan, hasEnv)) }));
  }
  const result = loop.run(r, from);
  if (result === LEFT) {
    for (let i = 0; i < leftWith.length; i++) r[i] = leftWith[i];
  }
  return result;
}

// The result of an instruction that is not a jump. The cases are the numbers of
// code.Op, written out because only then does V8 make a table of them.
function evaluate(op, r, pc) {
  const a = program[pc + A], b = program[pc + B], c = program[pc + C];
  switch (op) {
    case 0: return r[a]; // Move
    case 1: return !toBoolean(seen(pc, r[a])); // Not
    case 2: return typeof seen(pc, r[a]) === 'function' ? typeOf(r[a]) : typeof r[a]; // TypeOf
    case 27: return looseEquals(seen(pc, r[a]), seen(pc, r[b])); // LooseEq
    case 28: return strictEquals(seen(pc, r[a]), seen(pc, r[b])); // StrictEq
    case 29: return c === 1 ? r[a][r[b]] : get(r[a], seenKey(pc, r[a], r[b])); // Get
    case 30: return assign(pc, r[a], r[program[b]], r[program[b + 1]], (c & 1) !== 0, c > 1); // Set
    case 31: return has(r[a], seen(pc, r[b])); // Has
    case 32: return init(r[a], r[b], r[c]); // Init
    case 33: return getGlobal(r[a]); // GetGlobal
    case 34: return newObject(r, b, c); // NewObject
    case 35: return gather([], r, b, c); // NewArray
    case 36: return filledEnv(r[a], r, b, c); // NewEnv
    case 37: return blankClosure(program[b], program[b + 1], program[b + 2], r[c], r[a]); // Closure
    case 38: return variable(seenEnv(pc, outerEnv(r[a], b)), c); // LoadVar
    case 39: return storeVariable(seenEnv(pc, outerEnv(r[a], program[b])), program[b + 1], r[c]); // StoreVar
    case 40: return checkInit(r[a]); // CheckInit
    case 41: return constants[a]; // LoadLib
    case 42: return stop('the library boots'); // StoreLib
    case 43: return callClosure(codeIn(r[a]), r[a], r[program[b]], undefined, r, b, c); // Call
    case 44: return callClosure(codeIn(r[a]).make, r[a], undefined, r[program[b]], r, b, c); // Construct
    case 45: return callWith(codeIn(r[a]), r[a], r[b], undefined, r[c]); // CallList
    case 46: return callWith(codeIn(r[a]).make, r[a], undefined, r[b], r[c]); // ConstructList
    case 47: return callHelper(codeOf(a, MethodKind), r, b, c); // CallHelper
    case 48: return callIntrinsic(pc, intrinsics[a], r, b, c); // CallIntrinsic
    case 49: return callLeaf(leafOf(a), r, b, c); // CallLeaf
    default: return op < 11 ? unary(operatorNames[op], seen(pc, r[a])) : binary(operatorNames[op], seen(pc, r[a]), seen(pc, r[b])); // Add
  }
}

function assign(pc, base, key, v, strict, named) {
  try {
    // Added by a computed key, more than a few properties would make base a hash table.
    if (named && typeof base === 'object' && base !== null && base[ODD] !== base && !(key in base)) defineNamed(base, key, v);
    else put(base, named ? key : seenKey(pc, base, key), v, strict);
  } catch (caught) {
    if (strict) throw caught;
    forgive(caught, base);
    program[pc + Seen] |= SawFailure;
  }
}

function defineNamed(o, key, v) {
  if (o[CLEAN] === o) touch(o);
  defineValue(o, key, v, Plain);
}

function getGlobal(name) {
  const v = get(GLOBAL, name);
  return v === undefined ? checkGlobal(name) : v;
}

function storeVariable(env, slot, v) {
  if (env.s.clean) touchEnv(env.s);
  setVariable(env, slot, v);
}

// These take their operands from count cells of the program, starting at list.

function newObject(r, list, count) {
  const o = {};
  const add = count > 2 * FewProperties ? defineValue : setData;
  for (let i = list; i < list + count; i += 2) add(o, r[program[i]], r[program[i + 1]], Plain);
  return o;
}

function filledEnv(parent, r, list, count) {
  const env = newEnv(parent, unseen(count));
  for (let i = 0; i < count; i++) setVariable(env, i, r[program[list + i]]);
  return env;
}

function gather(array, r, list, count) {
  for (let i = list; i < list + count; i++) appendElement(array, r[program[i]]);
  return array;
}

// Calling what this gives for any other value raises a TypeError.
function codeIn(callee) {
  return typeof callee === 'function' ? callee[CODE] : undefined;
}

// The list starts with the receiver or new.target.
function callClosure(code, callee, receiver, newTarget, r, list, count) {
  noteCallee(linked(code), callee, r, list, count);
  switch (count) {
    case 1: return code.call(callee, receiver, newTarget);
    case 2: return code.call(callee, receiver, newTarget, r[program[list + 1]]);
    case 3: return code.call(callee, receiver, newTarget, r[program[list + 1]], r[program[list + 2]]);
    case 4: return code.call(callee, receiver, newTarget, r[program[list + 1]], r[program[list + 2]], r[program[list + 3]]);
    default: return apply(code.call, code, gather([callee, receiver, newTarget], r, list + 1, count - 1));
  }
}

function callPlain(f, receiver, r, list, count) {
  switch (count) {
    case 1: return invoke(f, receiver, r[program[list]]);
    case 2: return invoke(f, receiver, r[program[list]], r[program[list + 1]]);
    case 3: return invoke(f, receiver, r[program[list]], r[program[list + 1]], r[program[list + 2]]);
    default: return apply(f, receiver, gather([], r, list, count));
  }
}

function callIntrinsic(pc, intrinsic, r, list, count) {
  if (count > 0) seen(pc, r[program[list]]);
  return callPlain(intrinsic, undefined, r, list, count);
}

function callHelper(code, r, list, count) {
  if (site >= 0) site = ~site;
  return callPlain(code.call, code, r, list, count);
}

function callLeaf(leaf, r, list, count) {
  for (let i = list; i < list + count; i++) {
    if (typeof r[program[i]] === 'function') leafGivenSeal();
  }
  return adopt(callPlain(leaf, undefined, r, list, count));
}
