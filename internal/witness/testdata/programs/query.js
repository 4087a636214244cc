// A framework parses the query, so only the handler's text tells which names it reads.
require('http').createServer((request, response) => {
  const context = { query: require('querystring').parse(request.url.split('?')[1]) };
  try {
    const { order } = context.query;
    if (order === 'newest-first' && request.headers['x-role'] === 'auditor') context.user.name; // caught: GET /…?order=newest-first  [x-role: auditor]
  } catch {
    response.statusCode = 500;
  }
  response.end();
}).on('error', () => {}).listen(8080);
