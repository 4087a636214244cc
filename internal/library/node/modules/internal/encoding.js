// TextEncoder, TextDecoder, atob and btoa, and decoding in pieces.

// uses core/base.js: RangeErrorPrototype, TypeErrorPrototype
// uses core/define.js: defineToStringTag, elementAt
// uses builtins/buffer_view.js: viewLength
// uses builtins/typedarray.js: TypedArrayConstructors
// uses node/checks.js: isAbsent, needArguments, needObject, needString
// uses node/leaves-text.js: hostDecode, hostEncode, hostLowerCase, hostMatches, hostReplace, hostSlice
// uses node/support.js: assignMembers, hostState, invalidType, nodeError, optionOf

const { byteView, bytesOf, storeBytes, arrayOfBytes, fittingCount, isUint8Array } = require('internal/buffer');

// The ends of input that may be the start of a character, or of a group of base64.
const Unfinished = {
  utf8: '(?:[\\xc0-\\xf7]|[\\xe0-\\xf7][\\x80-\\xbf]|[\\xf0-\\xf7][\\x80-\\xbf]{2})$',
  utf16le: '(?<=^(?:[^]{2})*)(?:[^]|[^][\\xd8-\\xdb])$',
  base64: '(?<=^(?:[^]{3})*)[^]{1,2}$',
  base64url: '(?<=^(?:[^]{3})*)[^]{1,2}$',
};

// Gives the bytes that can be decoded now, and keeps the rest in decoder.held.
function takeWhole(decoder, more, isLast) {
  const bytes = decoder.held + more;
  const whole = isLast || !$hasOwn(Unfinished, decoder.encoding) ? bytes : hostReplace(bytes, Unfinished[decoder.encoding], '');
  decoder.held = hostSlice(bytes, whole.length, bytes.length);
  return whole;
}

class TextEncoder {
  get encoding() {
    return 'utf-8';
  }

  encode(input = '') {
    return arrayOfBytes(hostEncode(`${input}`, 'utf8'), TypedArrayConstructors.Uint8Array.prototype);
  }

  encodeInto(input, destination) {
    const encoded = hostEncode(needString(input), 'utf8');
    if (!isUint8Array(destination)) throw invalidType('the destination is not a Uint8Array');
    const view = byteView(destination);
    const written = fittingCount(encoded, viewLength(view), 'utf8');
    storeBytes(view, 0, encoded, written);
    return { read: hostDecode(hostSlice(encoded, 0, written), 'utf8').length, written };
  }
}

class TextDecoder {
  constructor(label = 'utf-8', options = undefined) {
    if (!isAbsent(options)) needObject(options);
    const isUtf8 = hostMatches(hostLowerCase(`${label}`), '^\\s*(?:utf-?8|unicode-1-1-utf-8)\\s*$');
    if (!isUtf8 && $anyBoolean()) throw nodeError(RangeErrorPrototype, 'ERR_ENCODING_NOT_SUPPORTED', 'the encoding may not be supported');
    const fatal = !!optionOf(options, 'fatal');
    $setSlot(this, 'decoder', { encoding: 'utf8', held: '', isUtf8, fatal, ignoreBOM: !!optionOf(options, 'ignoreBOM'), started: false });
  }

  get encoding() {
    return hostState(this, 'decoder').isUtf8 ? 'utf-8' : $anyString();
  }

  get fatal() {
    return hostState(this, 'decoder').fatal;
  }

  get ignoreBOM() {
    return hostState(this, 'decoder').ignoreBOM;
  }

  decode(input = undefined, options = undefined) {
    const decoder = hostState(this, 'decoder');
    const isLast = !optionOf(options, 'stream');
    const bytes = takeWhole(decoder, input === undefined ? '' : bytesOf(input), isLast);
    const text = decoder.isUtf8 ? hostDecode(bytes, 'utf8') : $anyString();
    if (decoder.fatal && hostEncode(text, 'utf8') !== bytes) {
      throw nodeError(TypeErrorPrototype, 'ERR_ENCODING_INVALID_ENCODED_DATA', 'the bytes are not valid in the encoding');
    }
    const keepsMark = decoder.ignoreBOM || decoder.started;
    decoder.started = !isLast && (decoder.started || text !== '');
    return keepsMark ? text : hostReplace(text, '^\\ufeff', '');
  }
}

defineToStringTag(TextEncoder.prototype, 'TextEncoder');
defineToStringTag(TextDecoder.prototype, 'TextDecoder');

function onlyArgument(list) {
  needArguments(list, 1);
  return `${elementAt(list, 0)}`;
}

function invalidCharacter() {
  return require('internal/event_target').domException('the text has an invalid character', 'InvalidCharacterError');
}

assignMembers('global', exports, {
  TextEncoder,
  TextDecoder,
  takeWhole,
  atob(list) {
    const text = hostReplace(onlyArgument(list), '[\\t\\n\\f\\r ]', '');
    if (!hostMatches(text, '^(?:[A-Za-z\\d+/]{4})*(?:[A-Za-z\\d+/]{2}(?:==)?|[A-Za-z\\d+/]{3}=?)?$')) throw invalidCharacter();
    return hostEncode(text, 'base64');
  },
  btoa(list) {
    const text = onlyArgument(list);
    if (hostMatches(text, '[^\\0-\\xff]')) throw invalidCharacter();
    return hostDecode(text, 'base64');
  },
});
