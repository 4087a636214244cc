// node:tty

// uses core/base.js: Configurable, Enumerable
// uses core/define.js: builtinNamed
// uses node/support.js: defineLazy

exports.isatty = builtinNamed('tty.isatty', () => $anyBoolean());
defineLazy(exports, 'ReadStream', 'internal/tty', Enumerable | Configurable);
defineLazy(exports, 'WriteStream', 'internal/tty', Enumerable | Configurable);
