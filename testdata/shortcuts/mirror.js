// What one side of a branch does on V8 does not show on the other, even if V8 cannot undo it.
const run = (f) => f();
const state = { list: [1, 2, 3], table: { a: 1, b: 2 }, make: function () {} };

function lockEverything() {
  Object.freeze(state.list);
  Object.freeze(state.make);
  delete state.table.a;
  state.table.a = 3;
  Object.defineProperty(state.table, 'b', { configurable: false });
  Object.preventExtensions(Array.prototype);
  return Object.isFrozen(state.list) && Object.keys(state.table).join() === 'b,a';
}

function changeEverything() {
  state.list.push(4);
  state.make.prototype = 5;
  Array.prototype.extra = 6;
  const order = Object.keys(state.table).join();
  return order === 'a,b' && delete state.table.b && state.list.length + state.make.prototype + [].extra === 15;
}

function sides() {
  if (sealjs.boolean()) {
    sealjs.assert(run(lockEverything));
    for (;;) if (sealjs.boolean()) throw 'done';
  }
  sealjs.assert(run(changeEverything));
}
try {
  sides();
} catch {}

// The runtime's own records and lists take nothing from the prototypes of the program.
Object.defineProperty(Object.prototype, 0, { get: () => 'inherited', set() { throw 'intercepted'; }, configurable: true });
Object.prototype.get = Object.prototype.value = 'polluted';
sealjs.assert(run(() => [7, 8].map((x) => x + 1)[0] === 8 && [][0] === 'inherited'));
sealjs.assert(run(() => Reflect.ownKeys(Object.freeze({ only: 1 })).length === 1));
sealjs.assert(run(() => Object.getOwnPropertySymbols(Object.prototype).length === 0));

// An heir of a function cannot be called, and an heir of a Map is not one.
function fails(f) {
  try {
    f();
    return false;
  } catch (error) {
    return error instanceof TypeError;
  }
}
sealjs.assert(fails(Object.create(run)) && fails(() => Object.create(new Map()).size));
