// A connection is announced and may then carry many requests.
require('http').createServer((request, response) => {
  sealjs.assert(request.socket.isUsed === undefined); // expect: may-fail
  sealjs.assert(request.socket.isAnnounced === undefined); // expect: may-fail
  request.socket.isUsed = true;
  response.end();
}).on('connection', (socket) => { socket.isAnnounced = true; }).on('error', () => {}).listen(80);
