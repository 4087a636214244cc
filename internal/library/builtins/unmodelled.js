// Namespaces that have no model. Their members are unknown code, so a report
// mentions them only if the program uses one.

// uses core/base.js: Hidden, Plain
// uses core/define.js: defineGlobal, defineToStringTag
// uses core/unknown.js: unknownFunction

defineUnmodelled('Intl', [
  'getCanonicalLocales', 'supportedValuesOf', 'DateTimeFormat', 'NumberFormat', 'Collator', 'PluralRules',
  'RelativeTimeFormat', 'ListFormat', 'Locale', 'DisplayNames', 'Segmenter',
], []);

defineUnmodelled('WebAssembly', [
  'Module', 'Instance', 'Table', 'Memory', 'Global', 'Tag', 'Exception', 'CompileError', 'LinkError', 'RuntimeError',
], ['compile', 'validate', 'instantiate', 'compileStreaming', 'instantiateStreaming']);

function defineUnmodelled(name, hidden, enumerable) {
  const namespace = defineGlobal(name, {});
  const member = unknownFunction();
  for (let i = 0; i < enumerable.length; i++) $defineData(namespace, enumerable[i], member, Plain);
  for (let i = 0; i < hidden.length; i++) $defineData(namespace, hidden[i], member, Hidden);
  defineToStringTag(namespace, name);
}
