// Each error is reported by its own rule, where it is raised.
function* passes() {
  try {
    yield 1;
    throw new Error('inner'); // expect: uncaught-throw
  } finally {
    sealjs.number();
  }
}
class Secret {
  #x;
  static read(o) { return o.#x; } // expect: null-access
}
const choice = sealjs.number();
if (choice === 0) for (const x of passes());
if (choice === 1) { const { a } = null; } // expect: null-access
if (choice === 2) { const [a] = undefined; } // expect: null-access
if (choice === 3) { early; let early; } // expect: undefined-variable
if (choice === 4) (function () { 'use strict'; missing = 1; })(); // expect: undefined-variable
if (choice === 5) { const fixed = 1; fixed = 2; } // expect: type-error
if (choice === 6) Secret.read(null);
if (choice === 7) ({}).absent``; // expect: not-callable
if (choice === 8) for (const x of 1); // expect: type-error
if (choice === 9) for (const x of [1]) x(); // expect: not-callable
