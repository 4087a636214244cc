// String scanning: a tokenizer that goes through its text one code unit at a time.
const isDigit = (code) => code >= 48 && code <= 57;
const isLetter = (code) => (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;

function tokenize(text, counts) {
  let at = 0;
  while (at < text.length) {
    const start = at, code = text.charCodeAt(at++);
    if (isDigit(code)) {
      while (at < text.length && isDigit(text.charCodeAt(at))) at++;
      counts.numbers++;
    } else if (isLetter(code)) {
      while (at < text.length && (isLetter(text.charCodeAt(at)) || isDigit(text.charCodeAt(at)))) at++;
      if (text.slice(start, at) === 'return') counts.keywords++;
      else counts.names++;
    } else if (text[start] === '"') {
      while (text[at] !== '"') at++;
      at++;
      counts.strings++;
    } else if (code > 32) {
      counts.marks++;
    }
  }
}

function main() {
  const lines = 50, passes = 10 * scale;
  let text = '';
  for (let i = 0; i < lines; i++) text += `return width_${i} * ${i * 37} + label("line ${i} of the text");\n`;
  const counts = { title: given('tokens'), numbers: 0, keywords: 0, names: 0, strings: 0, marks: 0 };
  for (let pass = 0; pass < passes; pass++) tokenize(text, counts);
  sealjs.assert(counts.keywords === lines * passes && counts.strings === counts.keywords);
  sealjs.assert(counts.names === 2 * counts.numbers && counts.marks === 5 * counts.numbers);
  sealjs.assert(counts.title.length >= 0);
}
main();
