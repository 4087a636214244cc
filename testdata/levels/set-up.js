// What a constructor has just written is there, although a closure has shared the object before that.
class Ranges {
  constructor(text) {
    this.set = text.split('|').map((part) => this.parse(part));
    this.size = this.set.length;
  }

  parse(part) {
    return part.length > 1 ? this.parse(part.slice(1)) : part;
  }
}
sealjs.assert(new Ranges(sealjs.string()) !== null);

// A loop that copies known members keeps them apart.
function withDefaults(options) {
  const merged = {};
  const names = ['label', 'limit'];
  for (let i = 0; i < names.length; i++) if (names[i] !== 'other') Object.defineProperty(merged, names[i], { value: options[names[i]] });
  return merged.label.length;
}
sealjs.assert(withDefaults({ label: 'a', limit: null }) === 1);
