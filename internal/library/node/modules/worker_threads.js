// node:worker_threads, as the main thread sees it.

// uses builtins/symbol.js: symbolFor
// uses node/foreign.js: unmodelledFunctions
// uses node/globals.js: unmodelledGlobals
// uses node/support.js: assignMembers

assignMembers('worker_threads', exports, {
  isMainThread: true,
  parentPort: null,
  workerData: null,
  threadId: 0,
  resourceLimits: {},
  SHARE_ENV: symbolFor('nodejs.worker_threads.SHARE_ENV'),
  MessagePort: unmodelledGlobals.MessagePort,
  MessageChannel: unmodelledGlobals.MessageChannel,
  BroadcastChannel: unmodelledGlobals.BroadcastChannel,
});
unmodelledFunctions('worker_threads', exports,
  'Worker markAsUntransferable moveMessagePortToContext receiveMessageOnPort postMessageToThread setEnvironmentData getEnvironmentData');
