// ECMA-262 27.1.2 The %IteratorPrototype% Object.

defineMethods('%IteratorPrototype%', IteratorPrototype, {
  [SymbolIterator]() {
    return this;
  },
});
