// The ways in which Go starts a run. Each takes its values from inputs, leaves its
// result in thrown, and returns how it ended, the fuel that is left and why it stopped;
// or nothing, if it was abandoned.

const MaxComputations = 2000;

// The environment of the run's first call, whose callee may be a seal.
var lentEnv;

function attempt(from, allowance, start) {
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
    if (signal === STOPPED) return [frames.length > 0 ? Stopped : Declined, fuel, stopReason];
    if (signal === ABANDONED || signal instanceof RangeError) return undefined;
    throw signal;
  } finally {
    running = false;
    endTrace();
  }
}

// inputs holds the callee, its environment, the receiver, new.target and the arguments.
function runCall(from, allowance, id, kind) {
  return attempt(from, allowance, () => {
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
  return attempt(from, allowance, () => {
    const code = codeOf(id, kind);
    const plan = code.plan ?? planOf(code);
    const low = plan.start + first * Width;
    return interpret(plan, frameWith(plan, inputs), low, low, plan.start + end * Width, plan.isUsers ? site : undefined);
  });
}

// Returns the functions that Go calls.
function start() {
  Function.prototype[CODE] = newCode(-1, () => undefined, false);
  wipeRoots();
  return [receive, runCall, runLoop, send];
}
