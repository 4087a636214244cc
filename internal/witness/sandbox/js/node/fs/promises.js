'use strict';
const { defineLazy } = require('internal/missing');
const { operations, deferred } = require('internal/file_operations');

for (const [name, operation] of Object.entries(operations)) {
  exports[name] = (...list) => new Promise((resolve, reject) => {
    deferred(operation, list, (error, result) => (error ? reject(error) : resolve(result)));
  });
}
defineLazy(exports, 'constants', true, () => require('fs').constants);
