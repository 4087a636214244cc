// util.parseArgs. The result has the shape that the options give it, whatever the arguments.

// uses core/base.js: MaxArrayLength, TypeErrorPrototype
// uses core/define.js: elementAt
// uses core/objects.js: enumerableOwnKeys
// uses node/checks.js: needObject
// uses node/support.js: anyCount, anyList, anyRecord, invalidType, nodeError, optionOf

function anyOptionValue(option, strict) {
  let value = option.type === 'string' ? $anyString() : $anyBoolean();
  if (!strict) value = $oneOf($anyString(), $anyBoolean());
  return option.multiple ? $anyArray(value, 1, MaxArrayLength) : value;
}

function anyToken() {
  const text = $oneOf(undefined, $anyString());
  const kind = $oneOf('option', 'positional', 'option-terminator');
  return { kind, index: anyCount(), name: text, rawName: text, value: text, inlineValue: $oneOf(undefined, $anyBoolean()) };
}

exports.parseArgs = (config) => {
  const strict = optionOf(config, 'strict') ?? true;
  if (strict && $anyBoolean()) throw nodeError(TypeErrorPrototype, $anyString(), 'the arguments may not fit the options');
  const values = strict ? $create(null) : anyRecord(null, $oneOf($anyString(), $anyBoolean()));
  const options = optionOf(config, 'options') ?? {};
  const names = enumerableOwnKeys(options);
  for (let i = 0; i < names.length; i++) {
    const name = elementAt(names, i);
    const option = needObject(options[name]);
    if (option.type !== 'string' && option.type !== 'boolean') throw invalidType("the type of an option is neither 'string' nor 'boolean'");
    if ($anyBoolean()) values[name] = anyOptionValue(option, strict);
    else if (option.default !== undefined) values[name] = option.default;
  }
  const result = { values, positionals: (optionOf(config, 'allowPositionals') ?? !strict) ? anyList($anyString()) : [] };
  if (optionOf(config, 'tokens')) result.tokens = anyList(anyToken());
  return result;
};
