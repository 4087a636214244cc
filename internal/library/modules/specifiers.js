// Names of modules that are computed, unknown or wrong.

const UnknownSpecifier = 'a module with an unknown name is loaded, and is assumed to change only what it is given';
const OpaqueModule = 'a module that is not JavaScript is loaded, and is assumed to change only what it is given';
const MaxModuleNumber = 1048575;

// Calls use with each string that value can be, if those are few, and otherwise calls unknown.
function withEachString(value, use, unknown) {
  if (typeof value !== 'string') throw invalidType('the name of the module is not a string');
  if ($isKnown(value)) return use(value);
  const number = $host('stringNumber?', value);
  return number === undefined ? unknown() : withEachNumber(number, 0, MaxModuleNumber, (known) => use($host('numberedString', known)));
}

// Halves the range until it holds one number, which is then known on that path.
function withEachNumber(number, low, high, use) {
  if (low === high) return use(low);
  const middle = (low + high) >> 1;
  if (number <= middle) return withEachNumber(number, low, middle, use);
  return withEachNumber(number, middle + 1, high, use);
}

function unknownExports(reason) {
  return callUnknownCode(reason, undefined, []);
}

function loadUnknownModule(module) {
  module.exports = callUnknownCode(UnknownSpecifier, module.exports, []);
}

// The error for a failure that $host gave as a code.
function moduleError(code, specifier) {
  if (code === 'SyntaxError') return syntaxError(`'${specifier}' imports a name that is not exported`);
  if (code !== 'MODULE_NOT_FOUND' && code !== 'ERR_MODULE_NOT_FOUND') {
    return nodeError(isTypeErrorCode(code) ? TypeErrorPrototype : ErrorPrototype, code, `the module '${specifier}' cannot be loaded: ${code}`);
  }
  const error = nodeError(ErrorPrototype, code, `the module '${specifier}' is not found`);
  if (code === 'MODULE_NOT_FOUND') $init(error, 'requireStack', anyList($anyString()));
  return error;
}

function isTypeErrorCode(code) {
  switch (code) {
    case 'ERR_IMPORT_ASSERTION_TYPE_FAILED':
    case 'ERR_IMPORT_ASSERTION_TYPE_MISSING':
    case 'ERR_IMPORT_ASSERTION_TYPE_UNSUPPORTED':
    case 'ERR_INVALID_MODULE_SPECIFIER':
    case 'ERR_INVALID_URL_SCHEME':
    case 'ERR_PACKAGE_IMPORT_NOT_DEFINED':
    case 'ERR_UNKNOWN_FILE_EXTENSION':
      return true;
    default:
      return false;
  }
}
