// util.inspect and util.format. The text is exact for primitives and unknown for
// objects. What matters more is the program's own code that they run on the way:
// custom inspectors, a few getters, and conversions.

// uses core/base.js: Accessor, MaxArrayLength, Present, SymbolToPrimitive, SymbolToStringTag
// uses core/define.js: append, appendAll, argumentAt, elementAt, listIncludes
// uses core/exotic.js: backingOf
// uses core/objects.js: hasEnumerableOwnProperty
// uses core/unknown.js: isSurely, runEscapedFunctions
// uses builtins/json_stringify.js: stringifyJSON
// uses builtins/object.js: ownPropertyValue
// uses builtins/symbol.js: SymbolRegistry, symbolFor
// uses node/leaves-text.js: hostIndexOf, hostMatches, hostParseFloat, hostParseInt, hostQuote, hostSlice
// uses node/names.js: completeNames
// uses node/support.js: assignMembers, copyEnumerable, displayString, isProgramFunction

const { contentsOf } = require('internal/collections');

const CustomKey = 'nodejs.util.inspect.custom';
// An inspection that may go deeper than this is followed to any depth.
const MaxCountedDepth = 8;

// object[key], except that a getter of the program's may run any number of times.
function peek(object, key) {
  let holder = object;
  while (holder !== null && !$isExotic(holder) && !$hasOwn(holder, key)) holder = $getPrototype(holder);
  if (holder === null || $isExotic(holder)) return undefined;
  if (!($ownFlags(holder, key) & Accessor)) return $ownValue(holder, key);
  const getter = $ownGetter(holder, key);
  let value;
  while (getter !== undefined && $anyBoolean()) value = $call(getter, object);
  return value;
}

// Runs the object's own inspector, and gives the object that may be shown in its place.
function customize(value, target, inspector, depth) {
  const options = { ...inspect.defaultOptions, depth, colors: $anyBoolean(), stylize: () => $anyString() };
  let shown = target;
  while ($anyBoolean()) {
    const result = $call(inspector, value, depth, options, inspect);
    if ($isObject(result) && result !== value) shown = $oneOf(shown, enter(result, depth, { customInspect: true }));
  }
  return shown;
}

// Runs what Node runs to show one object, and gives the object whose members it shows next.
function enter(given, depth, walk) {
  if (!$isObject(given)) return undefined;
  if ($isUnknown(given)) return runEscapedFunctions();
  let target = $hasSlot(given, 'proxyTarget') ? $getSlot(given, 'proxyTarget') : given;
  if ($hasSlot(target, 'backing')) target = backingOf(target);
  if (!$isObject(target) || $isExotic(target)) return undefined;
  const constructor = peek(target, 'constructor');
  if (typeof constructor === 'function') peek(constructor, 'name');
  peek(target, SymbolToStringTag);
  if ($hasSlot(target, 'errorData')) {
    peek(target, 'name');
    peek(target, 'message');
    peek(target, 'stack');
    peek(target, 'cause');
    peek(target, 'errors');
  }
  // No object can have an inspector until the program has asked for its symbol.
  const custom = SymbolRegistry[CustomKey];
  if (custom === undefined || !walk.customInspect) return target;
  const inspector = peek(target, custom);
  return typeof inspector === 'function' && inspector !== inspect ? customize(given, target, inspector, depth) : target;
}

function visit(given, depth, walk) {
  const object = enter(given, depth, walk);
  if (!$isObject(object) || $isExotic(object) || depth < 0) return;
  const keys = $isKnown(object) ? appendAll($enumerableKeys(object), $ownSymbols(object)) : undefined;
  if (keys === undefined || !$isKnown(keys.length)) return visitLevels(object, depth, walk);
  if (depth > MaxCountedDepth) {
    if (listIncludes(walk.seen, object)) return;
    append(walk.seen, object);
  }
  if ($hasSlot(object, 'errorData')) appendAll(keys, ['cause', 'errors']);
  const members = contentsOf(object);
  for (let i = 0; i < keys.length; i++) {
    if (($ownFlags(object, keys[i]) & (Present | Accessor)) === Present) append(members, $ownValue(object, keys[i]));
    else if (walk.getters) append(members, peek(object, keys[i]));
  }
  if (!$isKnown(members.length)) return visitLevels(object, depth, walk);
  for (let i = 0; i < members.length; i++) visit(members[i], depth - 1, walk);
}

// For objects of uncertain shape: all the members of a level are visited as one value.
function visitLevels(first, depth, walk) {
  let object = first;
  for (let left = depth; left >= 0 && $isObject(object) && !$isExotic(object); left--) {
    object = enter(anyMember(object, walk), left - 1, walk);
  }
}

function anyMember(object, walk) {
  if ($anyBoolean()) return undefined;
  const index = $anyInteger(0, MaxArrayLength);
  const contents = contentsOf(object);
  if (index < contents.length && $anyBoolean()) return elementAt(contents, index);
  const symbols = $ownSymbols(object);
  const key = index < symbols.length && $anyBoolean() ? elementAt(symbols, index) : $anyString();
  return walk.getters && hasEnumerableOwnProperty(object, key) ? ownPropertyValue(object, key) : $ownValue(object, key);
}

function inspectPrimitive(value) {
  if (typeof value === 'string') return hostQuote(value) ?? $anyString();
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'symbol') return $anyString();
  return $sameValue(value, -0) ? '-0' : `${value}`;
}

function inspect(value, options, legacyDepth, legacyColors) {
  const settings = { ...inspect.defaultOptions };
  if ($isObject(options)) copyEnumerable(settings, options);
  if (legacyDepth !== undefined) settings.depth = legacyDepth;
  if (!$isObject(value)) {
    const isPlain = !settings.colors && !legacyColors && !settings.numericSeparator && (typeof value !== 'string' || options === undefined);
    return isPlain ? inspectPrimitive(value) : $anyString();
  }
  const depth = typeof settings.depth === 'number' && isSurely(settings.depth <= MaxCountedDepth) ? settings.depth : 1 / 0;
  visit(value, depth, { customInspect: settings.customInspect, getters: settings.getters, seen: [] });
  return $anyString();
}

assignMembers('util.inspect', inspect, {
  get custom() {
    return symbolFor(CustomKey);
  },
  defaultOptions: {
    showHidden: false, depth: 2, colors: false, customInspect: true, showProxy: false, maxArrayLength: 100,
    maxStringLength: 10000, breakLength: 128, compact: 3, sorted: false, getters: false, numericSeparator: false,
  },
});
completeNames('util.inspect', inspect);

// %s converts an object only if the program has given it a way to be converted.
function formatString(value) {
  if (typeof value === 'function') return `${value}`;
  if (!$isObject(value)) return typeof value === 'string' || typeof value === 'symbol' ? displayString(value) : inspectPrimitive(value);
  return hasOwnConversion(value) ? `${value}` : inspect(value, { depth: 0 });
}

function hasOwnConversion(object) {
  return isProgramFunction(object.toString) || isProgramFunction(object[SymbolToPrimitive]);
}

function formatJson(value) {
  try {
    return `${stringifyJSON(value, undefined, undefined)}`;
  } catch (error) {
    if ($isObject(error) && hostMatches($getSlot(error, 'reason') ?? '', 'circular')) return '[Circular]';
    return $rethrow(error, $origin(error));
  }
}

function formatOne(specifier, value) {
  if (specifier === 's') return formatString(value);
  if (specifier === 'j') return formatJson(value);
  if (specifier === 'O') return inspect(value);
  if (specifier === 'o') return inspect(value, { depth: 4 });
  if (specifier === 'c') return '';
  if (typeof value === 'symbol') return 'NaN';
  if (typeof value === 'bigint' && specifier !== 'f') return `${value}n`;
  if (specifier === 'd') return inspectPrimitive(+value);
  return inspectPrimitive(specifier === 'i' ? hostParseInt(`${value}`) : hostParseFloat(`${value}`));
}

// An unknown template may convert or inspect any argument.
function formatUnknown(list) {
  for (let i = 1; i < list.length; i++) {
    const value = elementAt(list, i);
    if (!$isObject(value) && typeof value !== 'bigint') continue;
    $assume('an unknown format string is assumed not to ask for an object as a number or as JSON');
    if (!$isObject(value)) continue;
    if (hasOwnConversion(value) && $anyBoolean()) void `${value}`;
    else inspect(value, { depth: 4 });
  }
  return $anyString();
}

function format(list) {
  let text = '';
  let next = 0;
  const template = argumentAt(list, 0);
  if (typeof template === 'string') {
    if (list.length === 1) return template;
    if (!$isKnown(template) || !$isKnown(list.length)) return formatUnknown(list);
    next = 1;
    let from = 0;
    for (let at = hostIndexOf(template, '%', 0); at >= 0 && at + 1 < template.length; at = hostIndexOf(template, '%', at + 2)) {
      const specifier = template[at + 1];
      if (specifier !== '%' && (next >= list.length || hostIndexOf('sjdOoifc', specifier, 0) < 0)) continue;
      text += hostSlice(template, from, at) + (specifier === '%' ? '%' : formatOne(specifier, elementAt(list, next++)));
      from = at + 2;
    }
    text += hostSlice(template, from, template.length);
  }
  for (; next < list.length; next++) {
    const value = elementAt(list, next);
    text += (next === 0 ? '' : ' ') + (typeof value === 'string' ? value : inspect(value));
  }
  return text;
}

// The effects of format alone. It does not look at primitives, which may be unknown.
function formatForEffects(list) {
  const template = argumentAt(list, 0);
  const mayHaveSpecifiers = list.length > 1 && typeof template === 'string' && (!$isKnown(template) || hostIndexOf(template, '%', 0) >= 0);
  for (let i = 0; i < list.length; i++) {
    const value = elementAt(list, i);
    if (mayHaveSpecifiers && ($isObject(value) || typeof value === 'bigint')) return void format(list);
    if ($isObject(value)) inspect(value);
  }
  return undefined;
}

assignMembers('util', exports, { inspect, format, formatForEffects });
