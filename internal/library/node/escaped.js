// Host objects in the hands of unknown code.

// uses core/base.js: Accessor, Embedder
// uses core/unknown.js: escapeValue
// uses node/loop.js: runRepeatedly
// uses node/support.js: hostState
// uses node/timers.js: armTimer, clearTimer

// The slots whose records unknown code can read and change through the object's methods.
const OpenHostSlots = [
  'url', 'searchParams', 'eventListeners', 'event', 'detail', 'signal', 'controlledSignal',
  'outgoing', 'headers', 'message', 'decoder', 'digest', 'storage', 'cipher', 'directory', 'formData',
  'webReadable', 'webReader', 'webSource', 'webWritable', 'webWriter', 'webSink', 'webTransform', 'webTransformer',
];

Embedder.useEscapedState = (object) => {
  for (let i = 0; i < OpenHostSlots.length; i++) {
    if ($hasSlot(object, OpenHostSlots[i])) escapeValue($getSlot(object, OpenHostSlots[i]));
  }
  if ($hasSlot(object, 'timer')) {
    const timer = hostState(object, 'timer');
    timer.handle.referenced = $anyBoolean();
    if ($anyBoolean()) clearTimer(object, $getPrototype(object));
    else armTimer(timer);
  }
  if ($hasSlot(object, 'server')) {
    const server = hostState(object, 'server');
    server.listening = $anyBoolean();
    runRepeatedly(server.accept);
  }
};

// Unknown code is assumed to leave the host's modules and classes alone, like the other built-ins.
function markBuiltIn(value) {
  if (!$isObject(value) || $isUnknown(value)) return;
  $setSlot(value, 'builtIn', true);
  if (typeof value === 'function' && !$isExotic(value) && $hasOwn(value, 'prototype')) markBuiltIn($ownValue(value, 'prototype'));
}

function markExportsBuiltIn(exports) {
  markBuiltIn(exports);
  if ($isExotic(exports)) return;
  const names = $ownNames(exports);
  for (let i = 0; i < names.length; i++) {
    if (!($ownFlags(exports, names[i]) & Accessor)) markBuiltIn($ownValue(exports, names[i]));
  }
}
