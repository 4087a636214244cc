// The global through which an analysed program talks to the analyzer.

// uses core/define.js: defineGlobal, defineMethods, elementAt

defineGlobal('sealjs', defineMethods('sealjs', {}, {
  number: () => $anyNumber(),
  string: () => $anyString(),
  boolean: () => $anyBoolean(),
  oneOf(first = undefined) {
    let choice = first;
    for (let i = 1; i < arguments.length; i++) choice = $oneOf(choice, elementAt(arguments, i));
    return choice;
  },
  assert(condition) {
    $assert(condition);
  },
  show(value) {
    $show(value);
  },
}));
