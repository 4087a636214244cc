// The URI functions (ECMA-262 §19.2.6), escape and unescape (§B.2.1).

// uses core/define.js: defineMethods
// uses core/errors.js: uriError

// undefined if the text is malformed.
const nativeCodeURI = $leaf('string|undefined', (name, s) => {
  try {
    return globalThis[name](s);
  } catch {
    return undefined;
  }
});
const nativeEscape = $leaf('string', (s) => escape(s));
const nativeUnescape = $leaf('string', (s) => unescape(s));

function codeURI(name, value) {
  const result = nativeCodeURI(name, `${value}`);
  if (result === undefined) throw uriError('the URI is malformed');
  return result;
}

defineMethods('', GlobalObject, {
  decodeURI(uri) { return codeURI('decodeURI', uri); },
  decodeURIComponent(component) { return codeURI('decodeURIComponent', component); },
  encodeURI(uri) { return codeURI('encodeURI', uri); },
  encodeURIComponent(component) { return codeURI('encodeURIComponent', component); },
  escape(string) { return nativeEscape(`${string}`); },
  unescape(string) { return nativeUnescape(`${string}`); },
});
