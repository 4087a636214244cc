const http = require('http');
let requests = 0;
const server = http.createServer((request, response) => {
  sealjs.assert(typeof request.url === 'string' && request instanceof http.IncomingMessage);
  sealjs.assert(request.method === 'GET'); // expect: may-fail
  sealjs.assert(++requests === 1); // expect: may-fail
  request.headers.cookie.length; // expect: null-access
  response.end('ok');
});
server.on('error', () => {});
server.listen(0, '127.0.0.1', () => {
  sealjs.assert(server.address().port >= 0);
  server.close();
});
