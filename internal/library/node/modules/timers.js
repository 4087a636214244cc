// node:timers

// uses node/support.js: assignMembers
// uses node/timers.js: TimerFunctions

assignMembers('timers', exports, TimerFunctions);
exports.promises = require('timers/promises');
