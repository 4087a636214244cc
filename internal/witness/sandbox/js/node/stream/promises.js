'use strict';
const stream = require('stream');

for (const name of ['finished', 'pipeline']) {
  exports[name] = (...list) => new Promise((resolve, reject) => {
    stream[name](...list, (error) => (error ? reject(error) : resolve()));
  });
}
