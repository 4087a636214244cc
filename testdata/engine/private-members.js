const foreign = new Function(sealjs.string()); // expect: type-error

// What unknown code hands back may be an object that it was given.
class Box {
  #content = 'old';
  static fill(box) { box.#content = 'new'; } // expect: null-access, type-error
  static read(box) { return box.#content; } // expect: null-access, type-error
}
const box = new Box();
try {
  Box.fill(foreign(box)); // expect: type-error
  sealjs.assert(Box.read(box) === 'old'); // expect: may-fail
} catch {
  // Unknown code may throw, here or in a later turn.
}

// A base class that is unknown code gives the unknown object, which then gets the private members.
class Counter extends foreign { // expect: type-error
  #count = 0; // expect: type-error
  constructor() {
    super(); // expect: type-error
    sealjs.assert(this.#count !== 0); // expect: may-fail, type-error
  }
}
new Counter();
