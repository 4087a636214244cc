// Names of modules that are computed, unknown or wrong.

// uses core/base.js: ErrorPrototype, TypeErrorPrototype
// uses core/errors.js: syntaxError
// uses core/unknown.js: callUnknownCode
// uses node/checks.js: needString
// uses node/support.js: anyList, nodeError

const UnknownSpecifier = 'a module with an unknown name is loaded, and is assumed to change only what it is given';
const OpaqueModule = 'a module that is not JavaScript is loaded, and is assumed to change only what it is given';

// Whether value is one of a few strings, each of which $host can be asked about.
function isListedString(value) {
  return $isKnown(needString(value)) || $host('isListed?', value) === true;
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
    case 'ERR_IMPORT_ATTRIBUTE_MISSING':
    case 'ERR_IMPORT_ATTRIBUTE_TYPE_INCOMPATIBLE':
    case 'ERR_IMPORT_ATTRIBUTE_UNSUPPORTED':
    case 'ERR_INVALID_MODULE_SPECIFIER':
    case 'ERR_INVALID_URL_SCHEME':
    case 'ERR_PACKAGE_IMPORT_NOT_DEFINED':
    case 'ERR_UNKNOWN_FILE_EXTENSION':
      return true;
    default:
      return false;
  }
}
