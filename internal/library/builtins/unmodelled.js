// Namespaces that have no model. Their members are unknown code, so a report
// mentions them only if the program uses one.

// uses core/base.js: Configurable, Hidden, NodeMajor, Plain
// uses core/define.js: defineGlobal, defineToStringTag, defineValue
// uses core/unknown.js: unknownFunction, unknownObject

// modelIntl replaces most of these.
const IntlObject = defineUnmodelled('Intl', [
  'getCanonicalLocales', 'supportedValuesOf', 'DateTimeFormat', 'NumberFormat', 'Collator', 'PluralRules',
  'RelativeTimeFormat', 'ListFormat', 'Locale', 'DisplayNames', 'Segmenter',
], []);
if (NodeMajor >= 24) defineValue(IntlObject, 'DurationFormat', unknownFunction(), Hidden);

const WebAssemblyObject = defineUnmodelled('WebAssembly', [
  'Module', 'Instance', 'Table', 'Memory', 'Global', 'Tag', 'Exception', 'CompileError', 'LinkError', 'RuntimeError',
], ['compile', 'validate', 'instantiate', 'compileStreaming', 'instantiateStreaming']);
if (NodeMajor >= 22) defineValue(WebAssemblyObject, 'JSTag', unknownObject(), Configurable);

function defineUnmodelled(name, hidden, enumerable) {
  const namespace = defineGlobal(name, {});
  const member = unknownFunction();
  for (let i = 0; i < enumerable.length; i++) $defineData(namespace, enumerable[i], member, Plain);
  for (let i = 0; i < hidden.length; i++) $defineData(namespace, hidden[i], member, Hidden);
  defineToStringTag(namespace, name);
  return namespace;
}
