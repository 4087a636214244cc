// String operations for the host modules, which cannot rely on String.prototype.

const hostSlice = $leaf('text', (text, start, end) => text.slice(start, end));
const hostIndexOf = $leaf('-1..536870888', (text, part, from) => text.indexOf(part, from));
const hostLowerCase = $leaf('text', (text) => text.toLowerCase());
const hostUpperCase = $leaf('text', (text) => text.toUpperCase());
const hostSplit = $leaf('known', (text, separator) => text.split(separator));
const hostMatches = $leaf('boolean', (text, pattern) => new RegExp(pattern).test(text));
const hostReplace = $leaf('string', (text, pattern, replacement) => text.replace(new RegExp(pattern, 'g'), replacement));
const hostParseInt = $leaf('number', (text) => parseInt(text));
const hostParseFloat = $leaf('number', (text) => parseFloat(text));
const hostTruncate = $leaf('number', (number) => Math.trunc(number));
const hostWellFormed = $leaf('string', (text) => text.replace(/\p{Surrogate}/gu, '\ufffd'));

// Bytes travel as strings with one code unit to a byte. `encoding` is a canonical name.
const hostEncode = $leaf('string', (text, encoding) => {
  const byte = (code) => String.fromCharCode(code & 255);
  if (encoding === 'utf8') return unescape(encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\ufffd')));
  if (encoding === 'utf16le') return text.replace(/[^]/g, (unit) => byte(unit.charCodeAt(0)) + byte(unit.charCodeAt(0) >> 8));
  const narrow = text.replace(/[^\0-\xff]/g, (unit) => byte(unit.charCodeAt(0)));
  if (encoding === 'hex') return /^(?:[\da-f]{2})*/i.exec(narrow)[0].replace(/../g, (pair) => byte(parseInt(pair, 16)));
  if (encoding !== 'base64' && encoding !== 'base64url') return narrow;
  const digits = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
  const clean = narrow.split('=')[0].replace(/-/g, '+').replace(/_/g, '/').replace(/[^A-Za-z\d+/]/g, '');
  return clean.replace(/.{1,4}/g, (group) => {
    const bits = [...group.padEnd(4, 'A')].reduce((sum, digit) => sum * 64 + digits.indexOf(digit), 0);
    return (byte(bits >> 16) + byte(bits >> 8) + byte(bits)).slice(0, group.length - 1);
  });
});

const hostDecode = $leaf('string', (bytes, encoding) => {
  const at = (text, index) => text.charCodeAt(index) | 0;
  if (encoding === 'latin1') return bytes;
  if (encoding === 'ascii') return bytes.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(at(byte, 0) & 127));
  if (encoding === 'hex') return bytes.replace(/[^]/g, (byte) => at(byte, 0).toString(16).padStart(2, '0'));
  if (encoding === 'utf16le') {
    return bytes.replace(/[^]{1,2}/g, (pair) => (pair.length < 2 ? '' : String.fromCharCode(at(pair, 0) | (at(pair, 1) << 8))));
  }
  if (encoding === 'utf8') {
    // Each longest prefix of a sequence that is not a whole one becomes one U+FFFD.
    const sequence =
      /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]?|(?:\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf]{0,2}|[\x80-\xff]/g;
    return bytes.replace(sequence, (found) => {
      const size = found < '\xe0' ? 2 : found < '\xf0' ? 3 : 4;
      return found.length === size ? decodeURIComponent(escape(found)) : '\ufffd';
    });
  }
  const digits = `ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789${encoding === 'base64' ? '+/' : '-_'}`;
  return bytes.replace(/[^]{1,3}/g, (group) => {
    const bits = (at(group, 0) << 16) | (at(group, 1) << 8) | at(group, 2);
    const text = [18, 12, 6, 0].map((shift) => digits[(bits >> shift) & 63]).join('').slice(0, group.length + 1);
    return encoding === 'base64' ? text.padEnd(4, '=') : text;
  });
});

const hostCodeAt = $leaf('0..255', (bytes, index) => bytes.charCodeAt(index) & 255);
const hostFromCode = $leaf('char', (code) => String.fromCharCode(code));
const hostLastIndexOf = $leaf('-1..536870888', (text, part, from) => text.lastIndexOf(part, from));

// Percent-encodes the bytes that match `pattern`.
const hostPercentEncode = $leaf('string', (bytes, pattern) =>
  bytes.replace(new RegExp(pattern, 'g'), (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`));
const hostPercentDecode = $leaf('string', (bytes) =>
  bytes.replace(/%([\da-f]{2})/gi, (_, digits) => String.fromCharCode(parseInt(digits, 16))));

// What util.inspect prints for a string, or undefined where it would escape or wrap it.
const hostQuote = $leaf('string|undefined', (text) => (/^[ -&(-[\]-~]*$/.test(text) && text.length < 10000 ? `'${text}'` : undefined));

// 4 or 6 for an IP address, otherwise 0.
const hostAddressFamily = $leaf('0..6', (text) => {
  const four = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;
  if (four.test(text)) return 4;
  const address = text.replace(/%[\da-z.:-]+$/i, '').replace(/(?<=:)[^:]+$/, (last) => (four.test(last) ? '0:0' : last));
  const halves = address.split('::');
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')));
  const fits = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return fits && groups.every((group) => /^[\da-f]{1,4}$/i.test(group)) ? 6 : 0;
});

const hostWithoutNull = $leaf('cstring', (text) => text.replaceAll('\0', ''));
const hostOnlyPrintable = $leaf('printable', (text) => text.replace(/[^ -~]/g, ''));
