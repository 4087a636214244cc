// ECMA-262 19.2.1.1 PerformEval.

// site numbers a direct eval, whose innermost environment is env; objects lists
// those of the with statements and earlier evals around it. An indirect eval has the site -1.
function performEval(text, site, env, objects) {
  if (typeof text !== 'string') return text;
  return $isKnown(text) ? evaluateAt(text, site, env) : evaluateUnknownText(site, env, objects);
}

function evaluateAt(text, site, env) {
  const id = $host('compileEval', text, site);
  if (typeof id === 'string') throw syntaxError(id);
  return $call($instantiate(id, env), undefined);
}

// Unknown text is unknown code that holds functions through which it can read and
// assign the program's variables, now or later.
function evaluateUnknownText(site, env, objects) {
  append(objects, evaluateAt($host('accessorText', site), site, env));
  if (!$hasSlot(GlobalLexicals, 'admitsUnknown')) {
    $setSlot(GlobalLexicals, 'admitsUnknown', true);
    const names = $enumerableKeys(GlobalObject);
    append(objects, () => useGlobals(names));
    admitUnknownGlobals();
  }
  return callUnknownCode('unknown text is evaluated, and is assumed to leave the built-ins alone', undefined, objects);
}

// Lets the global object have any further property, and keeps those that it has as they are.
function admitUnknownGlobals() {
  const keys = $ownNames(GlobalObject);
  const before = [];
  for (let i = 0; i < keys.length; i++) append(before, ordinaryGetOwnProperty(GlobalObject, elementAt(keys, i)));
  $init(GlobalObject, $anyString(), $unknown());
  for (let i = 0; i < keys.length; i++) {
    const descriptor = elementAt(before, i);
    if (descriptor !== undefined) applyDescriptor(GlobalObject, elementAt(keys, i), descriptor, 0);
  }
}

function useGlobals(names) {
  for (let i = 0; i < names.length; i++) {
    const name = elementAt(names, i);
    const flags = $ownFlags(GlobalObject, name);
    if ((flags & (Present | Accessor)) !== Present) continue;
    const value = $ownValue(GlobalObject, name);
    escapeValue(value);
    if (flags & Writable) $defineData(GlobalObject, name, $oneOf(value, $unknown()), flags & Plain);
    if (flags & Configurable && $anyBoolean()) $remove(GlobalObject, name);
  }
}

// What import stands for in code that was made from text.
function dynamicImporter() {
  return (specifier) => callUnknownCode('a module is imported by evaluated text, and is not followed', undefined, [`${specifier}`]);
}

// The pattern of a regular expression in such code, which no parser has checked.
function checkRegExpLiteral(source, flags) {
  initializeRegExp(allocateRegExp(RegExpPrototype), source, flags);
}
