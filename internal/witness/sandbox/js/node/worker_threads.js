'use strict';
Object.assign(exports, { isMainThread: true, threadId: 0, parentPort: null, workerData: null });
