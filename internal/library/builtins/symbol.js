// ECMA-262 20.4 Symbol Objects.

// uses core/base.js: Configurable, NodeMajor, SymbolAsyncIterator, SymbolHasInstance, SymbolIsConcatSpreadable
// uses core/base.js: SymbolIterator, SymbolMatch, SymbolMatchAll, SymbolReplace, SymbolSearch, SymbolSpecies
// uses core/base.js: SymbolSplit, SymbolToPrimitive, SymbolToStringTag, SymbolUnscopables
// uses core/define.js: defineConstructor, defineMethods, defineToStringTag, defineValue
// uses core/errors.js: incompatibleReceiver, typeError

const SymbolRegistry = $create(null);

// Before they were part of the language, Node had symbols of its own for them.
const SymbolDispose = NodeMajor >= 24 ? $newSymbol('Symbol.dispose') : symbolFor('nodejs.dispose');
const SymbolAsyncDispose = NodeMajor >= 24 ? $newSymbol('Symbol.asyncDispose') : symbolFor('nodejs.asyncDispose');

// 20.4.1.1
const SymbolConstructor = defineConstructor('Symbol', SymbolPrototype, function (description = undefined) {
  if (new.target !== undefined) throw typeError('Symbol is not a constructor');
  return $newSymbol(description === undefined ? undefined : `${description}`);
});

defineMethods('Symbol', SymbolConstructor, {
  // 20.4.2.2
  for(key) {
    return symbolFor(`${key}`);
  },
  // 20.4.2.6
  keyFor(symbol) {
    if (typeof symbol !== 'symbol') throw typeError('the argument is not a symbol');
    return isRegisteredSymbol(symbol) ? $symbolDescription(symbol) : undefined;
  },
});

$defineData(SymbolConstructor, 'asyncIterator', SymbolAsyncIterator, 0);
$defineData(SymbolConstructor, 'hasInstance', SymbolHasInstance, 0);
$defineData(SymbolConstructor, 'isConcatSpreadable', SymbolIsConcatSpreadable, 0);
$defineData(SymbolConstructor, 'iterator', SymbolIterator, 0);
$defineData(SymbolConstructor, 'match', SymbolMatch, 0);
$defineData(SymbolConstructor, 'matchAll', SymbolMatchAll, 0);
$defineData(SymbolConstructor, 'replace', SymbolReplace, 0);
$defineData(SymbolConstructor, 'search', SymbolSearch, 0);
$defineData(SymbolConstructor, 'species', SymbolSpecies, 0);
$defineData(SymbolConstructor, 'split', SymbolSplit, 0);
$defineData(SymbolConstructor, 'toPrimitive', SymbolToPrimitive, 0);
$defineData(SymbolConstructor, 'toStringTag', SymbolToStringTag, 0);
$defineData(SymbolConstructor, 'unscopables', SymbolUnscopables, 0);

// 20.4.3
defineToStringTag(SymbolPrototype, 'Symbol');
defineMethods('Symbol.prototype', SymbolPrototype, {
  toString() {
    return symbolDescriptiveString(thisSymbolValue(this));
  },
  valueOf() {
    return thisSymbolValue(this);
  },
  get description() {
    return $symbolDescription(thisSymbolValue(this));
  },
  [SymbolToPrimitive](hint) {
    return thisSymbolValue(this);
  },
});
defineValue(SymbolPrototype, SymbolToPrimitive, SymbolPrototype[SymbolToPrimitive], Configurable);

function symbolFor(key) {
  const registered = SymbolRegistry[key];
  if (registered !== undefined) return registered;
  const symbol = $newSymbol(key);
  $init(SymbolRegistry, key, symbol);
  return symbol;
}

function isRegisteredSymbol(symbol) {
  const description = $symbolDescription(symbol);
  return description !== undefined && SymbolRegistry[description] === symbol;
}

// 20.4.3.3.1
function symbolDescriptiveString(symbol) {
  return `Symbol(${$symbolDescription(symbol) ?? ''})`;
}

// 20.4.3.4.1
function thisSymbolValue(value) {
  if (typeof value === 'symbol') return value;
  if ($hasSlot(value, 'symbolData')) return $getSlot(value, 'symbolData');
  const unwrapped = incompatibleReceiver(value, []);
  if (typeof unwrapped !== 'symbol') $unreachable();
  return unwrapped;
}
