// ECMA-262 27.1.2 The %IteratorPrototype% Object.

// uses core/base.js: IteratorPrototype, SymbolIterator
// uses core/define.js: defineMethods

defineMethods('%IteratorPrototype%', IteratorPrototype, {
  [SymbolIterator]() {
    return this;
  },
});
