const http = require('http');
class Counting extends http.Agent {
  createConnection(options, done) {
    sealjs.assert(options.host === '127.0.0.1' && options.port === 1);
    return super.createConnection(options, done);
  }
}
http.globalAgent = new Counting();
const request = http.get({ host: '127.0.0.1', port: 1 }).on('error', () => {});
sealjs.assert(request.agent === http.globalAgent);
