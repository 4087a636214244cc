const a = require('./a.js');
exports.saw = [a.early, a.late];
return;
