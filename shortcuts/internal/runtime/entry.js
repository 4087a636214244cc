// The ways in which Go starts a run. Each takes its values from inputs, leaves its
// result in thrown, and returns how it ended, the fuel that is left and why it stopped;
// or nothing, if it was abandoned.

const MaxComputations = 2000;

function attempt(from, allowance, start) {
  site = ~from;
  fuel = allowance;
  computations = MaxComputations;
  running = true;
  try {
    thrown = start();
    origin = undefined;
    return [Returned, fuel, ''];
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
      // A callee that is not known can still lend the body its environment.
      if (isSeal(inputs[0])) tagSeal(inputs[0], ENV, inputs[1]);
      push(list, inputs[0]);
    }
    for (let i = kind === HelperKind ? 4 : 2; i < inputs.length; i++) push(list, inputs[i]);
    return apply(code.run, code, list);
  });
}

const loops = new Map();

// inputs holds the registers.
function runLoop(from, allowance, head) {
  return attempt(from, allowance, () => {
    if (!loops.has(head)) loops.set(head, compile(go(AskLoop, head)));
    return loops.get(head)(inputs);
  });
}

// Returns the functions that Go calls.
function start() {
  Function.prototype[CODE] = { id: -1, run: () => undefined, make: undefined };
  wipeRoots();
  return [receive, runCall, runLoop, send];
}
