const http = require('http');
const request = new http.IncomingMessage(null);
const response = new http.ServerResponse(request);
sealjs.assert(http.METHODS.includes('GET') && http.STATUS_CODES[404] === 'Not Found' && request.url === '');
response.setHeader('X-Count', 1).appendHeader('x-count', '2');
sealjs.assert(response.getHeader('x-COUNT').join() === '1,2' && !response.headersSent);
response.writeHead(404).end('gone');
sealjs.assert(response.headersSent && response.writableEnded && response.statusMessage === 'Not Found');
sealjs.assert(require('net').isIP('::1') === 6 && !require('net').isIPv4('1.2.3'));
const headers = new Headers({ B: '1', a: '2' });
headers.append('b', '3');
sealjs.assert([...headers].join(';') === 'a,2;b,1, 3');
response.setHeader('Late', 'x'); // expect: type-error
