// The handler is analysed for every request at once.
const http = require('node:http');

http.createServer((request, response) => {
  const [scheme] = request.headers.authorization.split(' ');
  response.end(scheme === 'Bearer' ? 'welcome' : 'who is there?');
}).listen(8080, '127.0.0.1');
