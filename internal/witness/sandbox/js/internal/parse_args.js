// util.parseArgs, without its tokens.
'use strict';
const { nodeError } = require('internal/errors');
const { offer } = require('internal/probes');
const { lacks } = require('internal/missing');

const refusal = (code, message) => nodeError(TypeError, `ERR_PARSE_ARGS_${code}`, message);

module.exports = (config = {}) => {
  const { args = require('process').argv.slice(2), options = {}, strict = true, allowPositionals = !strict } = config;
  if (config.tokens || config.allowNegative) lacks('this option of util.parseArgs');
  const values = Object.create(null), positionals = [], rest = [...args];
  const typeOf = (name) => (Object.hasOwn(options, name) ? options[name].type : undefined);

  const store = (name, inline) => {
    const value = inline ?? (typeOf(name) === 'string' ? rest.shift() : undefined);
    if (strict && typeOf(name) === undefined) throw refusal('UNKNOWN_OPTION', `Unknown option '${name}'`);
    if (strict && (typeOf(name) === 'string' ? value === undefined || (inline === undefined && /^-./.test(value)) : value !== undefined)) {
      throw refusal('INVALID_OPTION_VALUE', `Option '${name}' has no valid value`);
    }
    if (name !== '__proto__') values[name] = options[name]?.multiple ? [...(values[name] ?? []), value ?? true] : value ?? true;
  };
  const add = (...list) => {
    if (!allowPositionals && list.length > 0) throw refusal('UNEXPECTED_POSITIONAL', `Unexpected argument '${list[0]}'`);
    positionals.push(...list);
  };

  while (rest.length > 0) {
    const word = rest.shift();
    for (const name of Object.keys(options)) offer('replace', word, typeOf(name) === 'string' ? `--${name}=a` : `--${name}`);
    if (word === '--') {
      add(...rest.splice(0));
    } else if (word.startsWith('--')) {
      const at = word.indexOf('=', 3);
      store(word.slice(2, at < 0 ? undefined : at), at < 0 ? undefined : word.slice(at + 1));
    } else if (/^-[^]/.test(word)) {
      const name = Object.keys(options).find((key) => options[key].short === word[1]) ?? word[1];
      if (word.length > 2 && typeOf(name) !== 'string') rest.unshift(`-${word.slice(2)}`);
      store(name, word.length > 2 && typeOf(name) === 'string' ? word.slice(2) : undefined);
    } else {
      add(word);
    }
  }
  for (const [name, option] of Object.entries(options)) if (option.default !== undefined) values[name] ??= option.default;
  return { values, positionals };
};
