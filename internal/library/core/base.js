// What every other file of the library builds on: attribute bits, well-known
// symbols, the intrinsic prototypes and the realm's mutable state.

// uses core/define.js: reserveGlobals

const Writable = 1;
const Enumerable = 2;
const Configurable = 4;
const Accessor = 8;
const Present = 16;
// The attributes of a built-in method, and of a property made by assignment.
const Hidden = 5;
const Plain = 7;

// The major version of the Node whose language and host are modelled: 20, 22 or 24.
const NodeMajor = $host('nodeMajor');

const MaxSafeInteger = 9007199254740991;
const MaxArrayLength = 4294967295;
// The arguments of one call can make an array of this length too long.
const HugeLength = 4294901759;

const SymbolAsyncIterator = $newSymbol('Symbol.asyncIterator');
const SymbolHasInstance = $newSymbol('Symbol.hasInstance');
const SymbolIsConcatSpreadable = $newSymbol('Symbol.isConcatSpreadable');
const SymbolIterator = $newSymbol('Symbol.iterator');
const SymbolMatch = $newSymbol('Symbol.match');
const SymbolMatchAll = $newSymbol('Symbol.matchAll');
const SymbolReplace = $newSymbol('Symbol.replace');
const SymbolSearch = $newSymbol('Symbol.search');
const SymbolSpecies = $newSymbol('Symbol.species');
const SymbolSplit = $newSymbol('Symbol.split');
const SymbolToPrimitive = $newSymbol('Symbol.toPrimitive');
const SymbolToStringTag = $newSymbol('Symbol.toStringTag');
const SymbolUnscopables = $newSymbol('Symbol.unscopables');

// The abstract interpreter follows each key apart, from where it is looked up to
// a call that takes it. So `void NoKeys[name]` keeps the names of a set apart.
const NoKeys = $create(null);

// What iteratorStepValue gives at the end. Analysed code never sees it.
const IterationDone = $newSymbol('done');

const ErrorPrototype = {};
const AggregateErrorPrototype = $create(ErrorPrototype);
const EvalErrorPrototype = $create(ErrorPrototype);
const RangeErrorPrototype = $create(ErrorPrototype);
const ReferenceErrorPrototype = $create(ErrorPrototype);
const SuppressedErrorPrototype = $create(ErrorPrototype);
const SyntaxErrorPrototype = $create(ErrorPrototype);
const TypeErrorPrototype = $create(ErrorPrototype);
const URIErrorPrototype = $create(ErrorPrototype);

const IteratorPrototype = {};
const ArrayIteratorPrototype = $create(IteratorPrototype);
const MapIteratorPrototype = $create(IteratorPrototype);
const SetIteratorPrototype = $create(IteratorPrototype);
const StringIteratorPrototype = $create(IteratorPrototype);
const RegExpStringIteratorPrototype = $create(IteratorPrototype);
const GeneratorPrototype = $create(IteratorPrototype);
const AsyncIteratorPrototype = {};
const AsyncGeneratorPrototype = $create(AsyncIteratorPrototype);
const GeneratorFunctionPrototype = $create(FunctionPrototype);
const AsyncFunctionPrototype = $create(FunctionPrototype);
const AsyncGeneratorFunctionPrototype = $create(FunctionPrototype);

const DatePrototype = {};
const RegExpPrototype = {};
const PromisePrototype = {};
const MapPrototype = {};
const SetPrototype = {};
const WeakMapPrototype = {};
const WeakSetPrototype = {};
const WeakRefPrototype = {};
const FinalizationRegistryPrototype = {};
const ArrayBufferPrototype = {};
const SharedArrayBufferPrototype = {};
const DataViewPrototype = {};
const TypedArrayPrototype = {};

// The optional parts of the library put their entry points here while they boot.
const Embedder = {
  // runEntryModule(): loads the entry and returns its exports.
  runEntryModule: undefined,
  // importerFor(id): what import stands for in the evaluated text that has this function, if that is known.
  importerFor: undefined,
  // runProgram(start): calls start() and then runs the host's event loop.
  runProgram: undefined,
  // runOtherPrograms(runProgram): may run, in place of the main program, one that it starts. Then it does not return.
  runOtherPrograms: undefined,
  // trackRejection(promise, handled): ECMA-262 HostPromiseRejectionTracker.
  trackRejection: undefined,
  // useEscapedState(o): what unknown code can do with one of the host's objects.
  useEscapedState: undefined,
};

const Realm = {
  // Nothing that an ordinary array inherits can intercept the use of an element.
  plainElements: true,
  // Something has been handed to unknown code.
  hasEscapes: false,
};

// Each global is replaced in place later, so that they come in V8's order.
reserveGlobals([
  'Object', 'Function', 'Array', 'Number', 'parseFloat', 'parseInt', 'Infinity', 'NaN', 'undefined',
  'Boolean', 'String', 'Symbol', 'Date', 'Promise', 'RegExp', 'Error', 'AggregateError', 'EvalError',
  'RangeError', 'ReferenceError', 'SyntaxError', 'TypeError', 'URIError', 'globalThis', 'JSON', 'Math',
  'Intl', 'ArrayBuffer', 'Uint8Array', 'Int8Array', 'Uint16Array', 'Int16Array', 'Uint32Array',
  'Int32Array', 'Float32Array', 'Float64Array', 'Uint8ClampedArray', 'BigUint64Array', 'BigInt64Array',
  'DataView', 'Map', 'BigInt', 'Set', 'WeakMap', 'WeakSet', 'Proxy', 'Reflect', 'FinalizationRegistry',
  'WeakRef', 'decodeURI', 'decodeURIComponent', 'encodeURI', 'encodeURIComponent', 'escape', 'unescape',
  'eval', 'isFinite', 'isNaN',
]);
