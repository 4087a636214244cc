// A small parser of settings, such as: name = "x"; sizes = [1, 2 * (3 + 4)]; limits = { low = 1 }
'use strict';

function tokensOf(text) {
  const tokens = [];
  for (let at = 0; at < text.length;) {
    const start = at, c = text[at++];
    if (c === ' ' || c === '\n' || c === '\t') continue;
    if (c === '#') {
      while (at < text.length && text[at] !== '\n') at++;
    } else if (c === '"') {
      while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
      if (at++ >= text.length) throw new SyntaxError(`the string at ${start} does not end`);
      tokens.push({ kind: 'string', text: text.slice(start + 1, at - 1).replace(/\\(.)/g, '$1'), start });
    } else if (/\w/.test(c)) {
      while (at < text.length && /[\w.]/.test(text[at])) at++;
      tokens.push({ kind: /\d/.test(c) ? 'number' : 'name', text: text.slice(start, at), start });
    } else {
      tokens.push({ kind: c, text: c, start });
    }
  }
  return [...tokens, { kind: 'end', text: 'the end', start: text.length }];
}

function parse(text) {
  const tokens = tokensOf(text);
  let next = 0;
  const accept = (kind) => tokens[next].kind === kind && tokens[next++];
  function expect(kind) {
    const token = accept(kind);
    if (!token) throw new SyntaxError(`expected ${kind} at ${tokens[next].start}, not ${tokens[next].text}`);
    return token;
  }
  function settings(closer) {
    const all = new Map();
    while (!accept(closer)) {
      const name = expect('name').text;
      expect('=');
      all.set(name, sum());
      accept(';');
    }
    return all;
  }
  function sum() {
    let value = product();
    while (accept('+')) value += product();
    return value;
  }
  function product() {
    let value = operand();
    while (accept('*')) value *= operand();
    return value;
  }
  function operand() {
    if (accept('-')) return -operand();
    if (accept('{')) return settings('}');
    if (accept('(')) return [sum(), expect(')')][0];
    if (accept('[')) {
      const list = [];
      while (!accept(']')) list.push([sum(), accept(',')][0]);
      return list;
    }
    return tokens[next].kind === 'number' ? Number(expect('number').text) : expect('string').text;
  }
  return settings('end');
}

exports.call = (text) => {
  try {
    return parse(text);
  } catch {
    return undefined;
  }
};

if (typeof sealjs === 'object') exports.call(sealjs.string());
