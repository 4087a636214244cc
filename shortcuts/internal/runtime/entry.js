// The ways in which Go starts a run. Each takes its values from inputs, leaves its
// result in thrown, and returns how it ended, the fuel that is left and why it stopped;
// or nothing, if it was abandoned.

const MaxComputations = 2000;

// The environment of the run's first call, whose callee may be a seal.
var lentEnv;

// If isFinal, no other path is waiting, so one that ends is as good as one that returns.
function attempt(from, allowance, isFinal, start) {
  site = ~from;
  fuel = allowance;
  computations = MaxComputations;
  running = true;
  try {
    thrown = start();
    origin = undefined;
    if (thrown !== LEFT) return [Returned, fuel, ''];
    thrown = undefined;
    push(frames, { at: leftAt, from, registers: leftWith });
    return [Stopped, fuel, ''];
  } catch (signal) {
    if (signal === THROWN) return [Threw, fuel, ''];
    thrown = origin = undefined;
    if (signal === STOPPED && stopReason === PathEnds && isFinal) return [Returned, fuel, ''];
    if (signal === STOPPED) return [frames.length > 0 ? Stopped : Declined, fuel, stopReason];
    if (signal === ABANDONED || signal instanceof RangeError) return undefined;
    throw signal;
  } finally {
    running = false;
    endTrace();
  }
}

// inputs holds the callee, its environment, the receiver, new.target and the arguments.
function runCall(from, allowance, id, kind, isFinal) {
  return attempt(from, allowance, isFinal, () => {
    const code = codeOf(id, kind);
    const list = newList();
    if (kind !== HelperKind) {
      lentEnv = inputs[1];
      push(list, inputs[0]);
    }
    for (let i = kind === HelperKind ? 4 : 2; i < inputs.length; i++) push(list, inputs[i]);
    return apply(code.call, code, list);
  });
}

// inputs holds the registers. The loop is the instructions from first to before end.
function runLoop(from, allowance, id, kind, first, end) {
  return attempt(from, allowance, false, () => {
    const code = codeOf(id, kind);
    const plan = code.plan ?? planOf(code);
    const low = plan.start + first * Width;
    return interpret(plan, frameWith(plan, inputs), low, low, plan.start + end * Width, plan.isUsers ? site : undefined);
  });
}

// Goes on after a run that has returned, or has left the loop of a function. inputs holds the
// frames that wait for it, innermost first: each has its function, kind, instruction,
// site, and the number of pairs of a register and a value that follow.
function runOnward(from, allowance, id) {
  return attempt(from, allowance, true, () => {
    let result = thrown, signal;
    try {
      if (frames.length > 0) result = afterLoop(codes.get(id).plan, pop(frames));
    } catch (caught) {
      signal = caught;
    }
    for (let i = 0; i < inputs.length; i += 5 + 2 * inputs[i + 4]) {
      try {
        result = afterCall(i, result, signal);
        signal = undefined;
      } catch (caught) {
        signal = caught;
      }
    }
    if (signal !== undefined) throw signal;
    return result;
  });
}

function afterLoop(plan, { at, registers }) {
  return interpret(plan, frameWith(plan, registers), cellOf(plan, at), 0, NoBound, plan.isUsers ? site : undefined);
}

// Finishes the frame at inputs[i], whose call has given result or thrown signal.
function afterCall(i, result, signal) {
  if (signal !== undefined && signal !== THROWN && signal !== STOPPED) throw signal;
  const code = codeOf(inputs[i], inputs[i + 1]);
  const plan = code.plan ?? planOf(code);
  const r = [...plan.frame], at = inputs[i + 2], pc = cellOf(plan, at);
  for (let j = 0; j < inputs[i + 4]; j++) r[inputs[i + 5 + 2 * j]] = inputs[i + 6 + 2 * j];
  site = ~inputs[i + 3];
  const from = plan.isUsers ? site : undefined;
  if (signal === undefined) r[program[pc + Dst]] = result;
  return interpret(plan, r, signal === undefined ? pc + Width : enterHandler(signal, pc, from, r), 0, NoBound, from);
}

// Returns the functions that Go calls.
function start() {
  Function.prototype[CODE] = newCode(-1, () => undefined, false);
  wipeRoots();
  return [receive, runCall, runLoop, runOnward, send, peek];
}
