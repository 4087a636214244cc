// The HTML methods of strings (ECMA-262 §B.2.2).

// uses core/define.js: defineMethods
// uses builtins/string.js: coerceToString
// uses builtins/string_search.js: nativeReplaceText

function createHTML(receiver, tag, attribute, value) {
  const s = coerceToString(receiver);
  if (attribute === undefined) return `<${tag}>${s}</${tag}>`;
  return `<${tag} ${attribute}="${nativeReplaceText(`${value}`, '"', '&quot;', true)}">${s}</${tag}>`;
}

defineMethods('String.prototype', StringPrototype, {
  anchor(name) { return createHTML(this, 'a', 'name', name); },
  big() { return createHTML(this, 'big'); },
  blink() { return createHTML(this, 'blink'); },
  bold() { return createHTML(this, 'b'); },
  fixed() { return createHTML(this, 'tt'); },
  fontcolor(color) { return createHTML(this, 'font', 'color', color); },
  fontsize(size) { return createHTML(this, 'font', 'size', size); },
  italics() { return createHTML(this, 'i'); },
  link(url) { return createHTML(this, 'a', 'href', url); },
  small() { return createHTML(this, 'small'); },
  strike() { return createHTML(this, 'strike'); },
  sub() { return createHTML(this, 'sub'); },
  sup() { return createHTML(this, 'sup'); },
});
