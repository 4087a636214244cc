// node:worker_threads, as the main thread sees it.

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
