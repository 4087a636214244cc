#!/usr/bin/env node
module.exports = 'index';
