// Node no longer listens for the errors of a socket that it has handed over.
require('http').createServer().on('error', () => {}).listen(80).on('upgrade', () => {}); // expect: type-error
