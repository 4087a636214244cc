// node:perf_hooks

// uses node/foreign.js: unmodelledFunctions, unmodelledObjects
// uses node/globals.js: unmodelledGlobals
// uses node/leaves-text.js: hostSplit

const classes = hostSplit('Performance PerformanceEntry PerformanceMark PerformanceMeasure PerformanceObserver PerformanceObserverEntryList PerformanceResourceTiming', ' ');
for (let i = 0; i < classes.length; i++) exports[classes[i]] = unmodelledGlobals[classes[i]];
unmodelledFunctions('perf_hooks', exports, 'monitorEventLoopDelay createHistogram');
unmodelledObjects('perf_hooks', exports, 'constants');
exports.performance = require('internal/performance').performance;
