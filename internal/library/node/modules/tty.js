// node:tty

exports.isatty = builtinNamed('tty.isatty', () => $anyBoolean());
unmodelledFunctions('tty', exports, 'ReadStream WriteStream');
