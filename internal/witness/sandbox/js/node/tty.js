// The standard streams of a witness are pipes.
'use strict';
exports.isatty = () => false;
