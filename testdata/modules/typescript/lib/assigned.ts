import plain = require('./settings.json');
export = function port(): number { return plain.port; };
