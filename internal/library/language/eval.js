// ECMA-262 19.2.1.1 PerformEval.

// uses core/base.js: Accessor, Configurable, Embedder, NodeMajor, Plain, Present, Writable
// uses core/define.js: append, elementAt
// uses core/errors.js: syntaxError
// uses core/ordinary.js: applyDescriptor, ordinaryGetOwnProperty
// uses core/unknown.js: callUnknownCode, escapeValue
// uses language/variables.js: GlobalLexicals

// V8 says which texts are valid, because the parser is wrong about a few. Both leaves
// only compile. They leave regular expressions to our own check, as this V8 may be older than Node's.
const compilesAsFunction = $leaf('boolean', (prefix, parameters, body) => {
  const kinds = { function: () => {}, 'function*': function* () {}, 'async function': async () => {}, 'async function*': async function* () {} };
  try {
    return typeof kinds[prefix].constructor(parameters, body) === 'function';
  } catch (error) {
    return error.name !== 'SyntaxError' || error.message.startsWith('Invalid regular expression');
  }
});

// Whether there is any place where eval would accept the text.
const compilesAsEval = $leaf('boolean', (text) => {
  const privates = [...new Set(text.match(/#[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*/gu))].filter((name) => name !== '#constructor');
  const body = text.replace(/^#!/, '//');
  const places = [body];
  if (/#[^\s#]*\\/.test(body)) return true;
  if (body.includes('super')) places.push(`({ m() {\n${body}\n} })`);
  if (/super|#/.test(body)) places.push(`(class extends Object { ${privates.join(';')}; constructor() {\n${body}\n} })`);
  return places.some((place) => {
    try {
      return typeof Function(place) === 'function';
    } catch (error) {
      return error.name !== 'SyntaxError' || error.message.startsWith('Invalid regular expression');
    }
  });
});

const nativeHideUsing = $leaf('string', (text) => text.replace(/\b(?:await[ \t]+)?using(?=[ \t]+(?!(?:in|instanceof|of)\b)[\p{ID_Start}$_\\])/gu, 'const'));

// Likewise for using declarations.
function withoutUsing(text) {
  return NodeMajor >= 24 ? nativeHideUsing(text) : text;
}

// site numbers a direct eval, whose innermost environment is env; objects lists
// those of the with statements and earlier evals around it. An indirect eval has the site -1.
function performEval(text, site, env, objects) {
  if (typeof text !== 'string') return text;
  if (!$isKnown(text)) return evaluateUnknownText(site, env, objects);
  const id = compiledText(compilesAsEval(withoutUsing(text)) && $host('compileEval', text, site));
  return id === null ? evaluateUnknownText(site, env, objects) : $call($instantiate(id, env), undefined);
}

// answer is that of $host, or false if V8 has rejected the text. This gives the
// number of its code, or null if the text must be taken for an unknown one.
function compiledText(answer) {
  if (answer === false) throw syntaxError('the text is not valid JavaScript');
  if (typeof answer === 'string') throw syntaxError(answer);
  if (answer === null) $assume('text that V8 accepts and the parser does not is taken for unknown text');
  return answer;
}

// Unknown text is unknown code that holds functions through which it can read and
// assign the program's variables, now or later.
function evaluateUnknownText(site, env, objects) {
  append(objects, $call($instantiate($host('compileEval', $host('accessorText', site), site), env), undefined));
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

// What import stands for in a classic script, or in code that was made from text.
function dynamicImporter(id) {
  return Embedder.importerFor?.(id) ?? ((specifier) => callUnknownCode('a module is imported by a script or by evaluated text, and is not followed', undefined, [`${specifier}`]));
}
