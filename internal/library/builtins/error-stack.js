// V8's stack traces. Their text and their frames are inputs.

// uses core/base.js: Accessor, Configurable, Hidden, MaxArrayLength, NodeMajor, Present
// uses core/define.js: append, defineMethods, linkConstructor
// uses core/descriptors.js: accessorDescriptor, dataDescriptor
// uses core/errors.js: StackGetter, StackSetter, typeError
// uses core/objects.js: definePropertyOrThrow
// uses core/unknown.js: unknownObject
// uses builtins/error.js: ErrorConstructor

// The frames that a trace is assumed to have, if the limit allows them.
const AssumedStackFrames = 10;

const StackTraces = {
  // The host's own Error.prepareStackTrace, if it has one.
  defaultFormatter: undefined,
};

function errorSetting(name) {
  return ($ownFlags(ErrorConstructor, name) & (Present | Accessor)) === Present ? $ownValue(ErrorConstructor, name) : undefined;
}

function capturesStacks() {
  return typeof errorSetting('stackTraceLimit') === 'number';
}

function hasStackFormatter() {
  const formatter = errorSetting('prepareStackTrace');
  return typeof formatter === 'function' && formatter !== StackTraces.defaultFormatter;
}

// Lowered code calls this after it has assigned a property with the name of a setting.
function noteStackSettings() {
  if (capturesStacks() && !hasStackFormatter()) return;
  $assume('the settings for stack traces are assumed to matter only for those that the program captures under them, which have ten frames or as many as the limit allows');
}

// V8 formats a trace when it is first read, which only a formatter can tell.
function captureStack(object) {
  const limit = errorSetting('stackTraceLimit');
  if (typeof limit !== 'number') return setStack(object, undefined);
  if (!hasStackFormatter()) return setStack(object, $anyString());
  noteStackSettings();
  const read = () => setStack(object, formatStack(object, limit));
  const write = (value) => setStack(object, value);
  return definePropertyOrThrow(object, 'stack', accessorDescriptor(read, write, Configurable));
}

function setStack(object, value) {
  const isAccessor = NodeMajor >= 22 && !$isExotic(object);
  definePropertyOrThrow(object, 'stack', isAccessor ? accessorDescriptor(StackGetter, StackSetter, Configurable) : dataDescriptor(value, Hidden));
  if (isAccessor) $setSlot(object, 'stack', value);
  return value;
}

function formatStack(object, limit) {
  if (!hasStackFormatter()) return $anyString();
  const frames = [];
  for (let i = 0; i < AssumedStackFrames && i + 1 <= limit; i++) append(frames, $create(CallSitePrototype));
  return ErrorConstructor.prepareStackTrace(object, frames);
}

const CallSitePrototype = createCallSitePrototype();

function createCallSitePrototype() {
  const prototype = {};
  linkConstructor('CallSite', prototype, function () {
    throw typeError('a call site cannot be constructed');
  });
  return defineMethods('CallSite.prototype', prototype, {
    getColumnNumber: () => anyFramePosition(),
    getEnclosingColumnNumber: () => anyFramePosition(),
    getEnclosingLineNumber: () => anyFramePosition(),
    getEvalOrigin: () => $oneOf(undefined, $anyString()),
    getFileName: () => $oneOf(undefined, null, $anyString()),
    getFunction: () => $oneOf(undefined, unknownObject()),
    getFunctionName: () => $oneOf(null, $anyString()),
    getLineNumber: () => anyFramePosition(),
    getMethodName: () => $oneOf(null, $anyString()),
    getPosition: () => $anyInteger(0, MaxArrayLength),
    getPromiseIndex: () => anyFramePosition(),
    getScriptNameOrSourceURL: () => $oneOf(undefined, null, $anyString()),
    getScriptHash: () => $anyString(),
    getThis: () => $unknown(),
    getTypeName: () => $oneOf(null, $anyString()),
    isAsync: () => $anyBoolean(),
    isConstructor: () => $anyBoolean(),
    isEval: () => $anyBoolean(),
    isNative: () => $anyBoolean(),
    isPromiseAll: () => $anyBoolean(),
    isToplevel: () => $anyBoolean(),
    toString: () => $anyString(),
  });
}

function anyFramePosition() {
  return $oneOf(null, $anyInteger(0, MaxArrayLength));
}
