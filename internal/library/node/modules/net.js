// node:net

// uses core/define.js: argumentAt
// uses node/leaves-text.js: hostAddressFamily
// uses node/support.js: assignMembers

const { Socket, Server } = require('internal/sockets');

function connect(...list) {
  const socket = new Socket(argumentAt(list, 0));
  return $apply(socket.connect, socket, list);
}

function addressFamily(text) {
  return hostAddressFamily(`${text}`);
}

assignMembers('net', exports, {
  connect,
  createConnection: connect,
  createServer: (...list) => $construct(Server, Server, list),
  isIP: (text) => addressFamily(text),
  isIPv4: (text) => addressFamily(text) === 4,
  isIPv6: (text) => addressFamily(text) === 6,
  Server,
  Socket,
  Stream: Socket,
});
