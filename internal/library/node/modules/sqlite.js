// node:sqlite. The database is an input: each statement may fail, and gives any rows.

// uses core/base.js: ErrorPrototype
// uses core/define.js: elementAt
// uses builtins/symbol.js: SymbolDispose
// uses node/checks.js: needBoolean, needOptions, needString
// uses node/support.js: anyCount, anyList, anyRecord, assignMembers, copyEnumerable, invalidType, nodeError, optionOf
// uses node/support.js: systemError

const { byteArray, isView } = require('internal/buffer');

function mayRefuse() {
  if ($anyBoolean()) throw assignMembers('Error', systemError('the database may refuse the statement'), { errcode: $oneOf(undefined, anyCount()), errstr: $oneOf(undefined, $anyString()) });
}

function anyInteger(statement) {
  return $hasSlot(statement, 'readsBigInts') ? $oneOf($anyNumber(), $anyBigInt()) : $anyNumber();
}

function anyRow(statement) {
  const cell = $oneOf(null, anyInteger(statement), $anyString(), byteArray($anyString()));
  return $hasSlot(statement, 'returnsArrays') && $anyBoolean() ? anyList(cell) : anyRecord(null, cell);
}

function* anyRows(statement) {
  for (mayRefuse(); $anyBoolean(); mayRefuse()) yield anyRow(statement);
}

// Only the first parameter may be a record of named ones.
function execute(list) {
  for (let i = 0; i < list.length; i++) {
    const value = elementAt(list, i);
    const isBound = value === null || typeof value === 'number' || typeof value === 'string' || typeof value === 'bigint' || isView(value);
    if (i === 0 && $isObject(value) && !isBound) copyEnumerable({}, value);
    else if (!isBound && (typeof value !== 'boolean' || $anyBoolean())) throw invalidType('the value cannot be bound to a parameter');
  }
  mayRefuse();
}

function configure(target, options) {
  if (optionOf(options, 'readBigInts') || $hasSlot(options, 'readsBigInts')) $setSlot(target, 'readsBigInts', true);
  if (optionOf(options, 'returnArrays') || $hasSlot(options, 'returnsArrays')) $setSlot(target, 'returnsArrays', true);
  return target;
}

function StatementSync() {
  throw nodeError(ErrorPrototype, 'ERR_ILLEGAL_CONSTRUCTOR', 'a statement comes from prepare');
}

assignMembers('sqlite.StatementSync.prototype', StatementSync.prototype, {
  run(...list) {
    execute(list);
    return { changes: anyInteger(this), lastInsertRowid: anyInteger(this) };
  },
  get(...list) {
    execute(list);
    return $oneOf(undefined, anyRow(this));
  },
  all(...list) {
    execute(list);
    return anyList(anyRow(this));
  },
  iterate(...list) {
    execute(list);
    return anyRows(this);
  },
  setReadBigInts(reads) {
    configure(this, { readBigInts: needBoolean(reads) });
  },
  setReturnArrays(returns) {
    configure(this, { returnArrays: needBoolean(returns) });
  },
  setAllowBareNamedParameters: (allows) => void needBoolean(allows),
  get sourceSQL() { return $anyString(); },
  get expandedSQL() { return $anyString(); },
});

class DatabaseSync {
  constructor(path, options = undefined) {
    if (path !== ':memory:') require('internal/fs_checks').checkArguments('P', [path]);
    needOptions(options, {});
    if (path !== ':memory:' || options !== undefined) mayRefuse();
    configure(this, options);
  }

  get isOpen() { return $anyBoolean(); }
  get isTransaction() { return $anyBoolean(); }

  open() {
    mayRefuse();
  }

  close() {
    mayRefuse();
  }

  exec(text) {
    needString(text);
    mayRefuse();
  }

  prepare(text, options) {
    needString(text);
    mayRefuse();
    return configure(configure($create(StatementSync.prototype), this), options);
  }

  [SymbolDispose]() {}
}

assignMembers('sqlite', exports, { DatabaseSync, StatementSync });
