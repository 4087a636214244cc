// Unknown code may throw into a generator in a later turn, which is reported at its first call.
// Unknown code can reach whatever state the objects that it is given lead to.
function give(value) {
  try {
    WebAssembly.validate(value); // expect: type-error
  } catch {
    // It may also throw.
  }
}

const kept = { count: 0 };
const inner = { count: 0 };
const map = new Map([['key', inner]]);
give(map);
sealjs.assert(kept.count === 0);
sealjs.assert(inner.count === 0); // expect: may-fail
sealjs.assert(Map.prototype.has.call(map, 'key')); // expect: may-fail
sealjs.assert(!Map.prototype.has.call(map, 'other')); // expect: may-fail

const target = { count: 0 };
give(new Proxy(target, {}));
sealjs.assert(target.count === 0); // expect: may-fail

let stepped = false;
give((function* () { stepped = true; })());
sealjs.assert(!stepped); // expect: may-fail

let revealed = false;
class Secret {
  #value = 1;

  reveal() {
    try {
      revealed = this.#value === 1;
    } catch {
      // The receiver may be anything.
    }
  }

  static #shared = 1;

  static revealShared() {
    try {
      sharedRevealed = this.#shared === 1;
    } catch {
      // Likewise.
    }
  }
}
let sharedRevealed = false;
give(new Secret());
sealjs.assert(!revealed); // expect: may-fail
sealjs.assert(!sharedRevealed); // expect: may-fail
