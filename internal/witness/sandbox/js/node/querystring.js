'use strict';
const { Buffer } = require('buffer');

const percentDecode = require('internal/leaves')('hostPercentDecode');

function unescape(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return Buffer.from(percentDecode(Buffer.from(text).toString('latin1')), 'latin1').toString();
  }
}

function parse(text, separator, equals, options) {
  const result = Object.create(null), sign = equals || '=';
  const decode = (part) => unescape(part.replaceAll('+', ' '));
  if (options?.decodeURIComponent) require('internal/missing').lacks('querystring.parse with a decoder');
  for (const pair of typeof text === 'string' ? text.split(separator || '&').filter(Boolean) : []) {
    const at = pair.includes(sign) ? pair.indexOf(sign) : pair.length;
    const key = decode(pair.slice(0, at)), value = decode(pair.slice(at + sign.length));
    result[key] = key in result ? [].concat(result[key], value) : value;
  }
  return result;
}

function stringify(object, separator, equals) {
  const text = (value) => (['string', 'boolean', 'bigint'].includes(typeof value) || Number.isFinite(value) ? encodeURIComponent(value) : '');
  const entries = typeof object === 'object' && object !== null ? Object.entries(object) : [];
  return entries.flatMap(([key, values]) => [].concat(values).map((value) => text(key) + (equals || '=') + text(value))).join(separator || '&');
}

Object.assign(exports, { parse, decode: parse, stringify, encode: stringify, escape: encodeURIComponent, unescape });
