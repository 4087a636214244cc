// node:timers

// uses node/foreign.js: unmodelledFunctions
// uses node/support.js: assignMembers
// uses node/timers.js: TimerFunctions

assignMembers('timers', exports, TimerFunctions);
unmodelledFunctions('timers', exports, '_unrefActive active unenroll enroll');
exports.promises = require('timers/promises');
