// node:tty

exports.isatty = builtinNamed('tty.isatty', () => $anyBoolean());
defineLazy(exports, 'ReadStream', 'internal/stdio', Enumerable | Configurable);
defineLazy(exports, 'WriteStream', 'internal/stdio', Enumerable | Configurable);
