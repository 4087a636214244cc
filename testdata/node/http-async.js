// A handler that spans several turns keeps the types of what it awaits apart.
const http = require('http');
const fs = require('fs/promises');
let finished = 0;
const server = http.createServer(async (request, response) => {
  try {
    let body = '';
    for await (const chunk of request) body += chunk;
    sealjs.assert(body === ''); // expect: may-fail
    const text = await fs.readFile(__filename, 'utf8');
    sealjs.assert(typeof text === 'string');
    response.end(text);
    sealjs.assert(++finished === 1); // expect: may-fail
  } catch (error) {
    sealjs.assert(typeof error === 'object');
    response.statusCode = 500;
    response.end();
  }
});
server.on('error', () => {}).listen(0, '127.0.0.1', () => server.close());
