// The second bug needs the state that an earlier request has made.
const notes = [];
const server = require('http').createServer((request, response) => {
  try {
    if (request.method === 'POST' && request.url === '/notes') notes.push({});
    if (request.url === '/me') request.headers.cookie.trim(); // caught: GET /me
    if (request.url === '/titles' && notes.length > 0) notes[0].title.trim(); // caught: POST /notes / GET /titles
  } catch {
    response.statusCode = 500;
  }
  response.end();
});
server.on('error', () => {}).listen(8080);
