// An environment has its parent in p, its state in s, its first variables in a to g and the others in the
// array m. V8 makes and reads such an object faster than an array. Generated code has the same three literals.

const FieldCount = 7;

function newEnv(p, s) {
  const a = undefined;
  if (s.size <= 2) return { p, s, a, b: a };
  if (s.size <= 4) return { p, s, a, b: a, c: a, d: a };
  const m = s.size > FieldCount ? [] : a;
  for (let i = FieldCount; i < s.size; i++) appendElement(m, a);
  return { p, s, a, b: a, c: a, d: a, e: a, f: a, g: a, m };
}

function newState(address, size) {
  const state = { address, size, clean: false, env: undefined };
  state[STATE] = true;
  return state;
}

// The environments of one size that Go has not seen share a state.
const Unseen = -1;
const unseenStates = newList();

function unseen(size) {
  return (unseenStates[size] ??= newState(Unseen, size));
}

function isEnv(o) {
  return typeof o === 'object' && o[ODD] !== o && hasOwn(o, 's') && o.s?.[STATE] === true;
}

function outerEnv(env, levels) {
  for (let i = 0; i < levels; i++) env = env.p;
  return env;
}

function variable(env, slot) {
  switch (slot) {
    case 0: return env.a;
    case 1: return env.b;
    case 2: return env.c;
    case 3: return env.d;
    case 4: return env.e;
    case 5: return env.f;
    case 6: return env.g;
    default: return env.m[slot - FieldCount];
  }
}

function setVariable(env, slot, v) {
  switch (slot) {
    case 0: env.a = v; break;
    case 1: env.b = v; break;
    case 2: env.c = v; break;
    case 3: env.d = v; break;
    case 4: env.e = v; break;
    case 5: env.f = v; break;
    case 6: env.g = v; break;
    default: env.m[slot - FieldCount] = v;
  }
}

// These keep the three shapes alive. V8 would otherwise learn that a field holds any value one field at a time,
// and drop its optimised code for each.
/* exported widened */
const widened = [2, 4, FieldCount].map((size) => {
  const env = newEnv(undefined, unseen(size));
  for (const key of keys(env)) env[key] = 0;
  return env;
});
