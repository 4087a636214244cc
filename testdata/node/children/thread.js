const { isMainThread, parentPort, workerData } = require('worker_threads');
sealjs.assert(!isMainThread && globalThis.inParent === undefined);
parentPort.postMessage(typeof workerData.n);
