// node:timers

assignMembers('timers', exports, TimerFunctions);
unmodelledFunctions('timers', exports, '_unrefActive active unenroll enroll');
exports.promises = require('timers/promises');
