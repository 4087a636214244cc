// node:util/types. The unknown object may be of any kind.

// uses core/base.js: SymbolToStringTag
// uses core/define.js: builtinNamed
// uses builtins/typedarray.js: TypedArrayConstructors
// uses node/support.js: assignMembers

function test(holds) {
  return builtinNamed('util.types', (value) => $isObject(value) && ($isUnknown(value) ? $anyBoolean() : holds(value)));
}

function withSlot(slot) {
  return test((value) => $hasSlot(value, slot));
}

// `question` is one that $host answers about code. Node's own functions may be written in any way.
function writtenAs(question) {
  return test((value) => {
    const id = $functionId(value);
    if (id < 0 || $hasSlot(value, 'boundTarget')) return $hasSlot(value, 'unknownText') && $anyBoolean();
    return $isKnown(id) && $host('sourceText', id) !== undefined ? $host(question, id) : $anyBoolean();
  });
}

function isShared(value, shared) {
  return $hasSlot(value, 'bufferStore') && $getSlot(value, 'bufferStore').shared === shared;
}

assignMembers('util.types', exports, {
  isExternal: test(() => false),
  isDate: withSlot('dateValue'),
  isArgumentsObject: withSlot('argumentsData'),
  isBigIntObject: withSlot('bigintData'),
  isBooleanObject: withSlot('booleanData'),
  isNumberObject: withSlot('numberData'),
  isStringObject: withSlot('stringData'),
  isSymbolObject: withSlot('symbolData'),
  isNativeError: withSlot('errorData'),
  isRegExp: withSlot('regexpSource'),
  isAsyncFunction: writtenAs('isAsync'),
  isGeneratorFunction: writtenAs('isGenerator'),
  isGeneratorObject: test((value) => $hasSlot(value, 'generator') || $hasSlot(value, 'asyncGenerator')),
  isPromise: withSlot('promiseState'),
  isMap: withSlot('mapData'),
  isSet: withSlot('setData'),
  isMapIterator: withSlot('mapCursor'),
  isSetIterator: withSlot('setCursor'),
  isWeakMap: withSlot('weakMapData'),
  isWeakSet: withSlot('weakSetData'),
  isArrayBuffer: test((value) => isShared(value, false)),
  isDataView: withSlot('dataView'),
  isSharedArrayBuffer: test((value) => isShared(value, true)),
  isProxy: withSlot('proxyTarget'),
  isModuleNamespaceObject: test((value) => $isExotic(value) && !$hasSlot(value, 'proxyTarget') && value[SymbolToStringTag] === 'Module'),
  isAnyArrayBuffer: withSlot('bufferStore'),
  isBoxedPrimitive: test((value) => $hasSlot(value, 'bigintData') || $hasSlot(value, 'booleanData') || $hasSlot(value, 'numberData') ||
    $hasSlot(value, 'stringData') || $hasSlot(value, 'symbolData')),
  isArrayBufferView: test((value) => $hasSlot(value, 'typedArrayName') || $hasSlot(value, 'dataView')),
  isTypedArray: withSlot('typedArrayName'),
  isKeyObject: test(() => false),
  isCryptoKey: test(() => false),
});

const types = $ownNames(TypedArrayConstructors);
for (let i = 0; i < types.length; i++) exports[`is${types[i]}`] = test((value) => $getSlot(value, 'typedArrayName') === types[i]);
