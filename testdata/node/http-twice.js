const http = require('http');
const server = http.createServer((request, response) => {
  if (request.url === '/') response.end('home');
  response.writeHead(404); // expect: type-error
});
// It serves what is emitted to it, without listening.
server.emit('connection', new (require('net').Socket)().on('error', () => {}));
