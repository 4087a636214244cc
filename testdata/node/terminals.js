if (process.stdout.isTTY) {
  process.stdout.clearLine(0);
  sealjs.assert(process.stdout.columns >= 0);
}
if (process.stdin.isTTY) process.stdin.setRawMode(true);
sealjs.assert(require('tty').WriteStream.prototype instanceof require('net').Socket);
process.stderr.cursorTo(0); // expect: not-callable
