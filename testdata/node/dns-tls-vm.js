const dns = require('dns');
const tls = require('tls');
const vm = require('vm');

sealjs.assert(vm.runInThisContext('(a) => a + 1')(1) === 2 && vm.compileFunction('return a * 2', ['a'])(2) === 4);
if (sealjs.boolean()) new vm.Script('let = = 1'); // expect: type-error
sealjs.assert(vm.isContext(vm.createContext({})) && dns.NOTFOUND === 'ENOTFOUND');

dns.lookup('localhost', (error, address, family) => sealjs.assert(error !== null || (typeof address === 'string' && family >= 4)));
dns.promises.lookup('localhost', { all: true }).then((all) => sealjs.assert(all.length > 0), () => {});
const socket = tls.connect(1, '127.0.0.1', () => sealjs.assert(socket.encrypted && socket instanceof require('net').Socket));
socket.on('error', (error) => sealjs.assert(error.errors === undefined)); // expect: may-fail
