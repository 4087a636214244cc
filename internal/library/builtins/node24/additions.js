// The single methods that Node 24 adds to older built-ins.

// uses core/define.js: defineMethods
// uses core/errors.js: requireObject, typeError
// uses core/promises.js: newPrivateCapability, settleCapability
// uses builtins/error.js: ErrorConstructor
// uses builtins/promise.js: PromiseConstructor
// uses builtins/regexp.js: RegExpConstructor

const nativeEscapeRegExp = $leaf('string', (text) => {
  const controls = { '\t': '\\t', '\n': '\\n', '\v': '\\v', '\f': '\\f', '\r': '\\r' };
  return text.replace(/^[0-9A-Za-z]|[\s\p{Cs}$()*+./?[\\\]^{|},\-=<>#&!%:;@~'`"]/gu, (character) => {
    if ('$()*+./?[\\]^{|}'.includes(character)) return `\\${character}`;
    const digits = character.charCodeAt(0).toString(16);
    return controls[character] ?? (digits.length <= 2 ? `\\x${digits.padStart(2, '0')}` : `\\u${digits.padStart(4, '0')}`);
  });
});

defineMethods('Promise', PromiseConstructor, {
  try(callback, ...list) {
    const capability = newPrivateCapability(requireObject(this));
    settleCapability(capability, () => $apply(callback, undefined, list));
    return capability.promise;
  },
});

defineMethods('RegExp', RegExpConstructor, {
  escape(text) {
    if (typeof text !== 'string') throw typeError('the argument is not a string');
    return nativeEscapeRegExp(text);
  },
});

defineMethods('Error', ErrorConstructor, {
  isError(value) {
    return $isUnknown(value) ? $anyBoolean() : $hasSlot(value, 'errorData');
  },
});

defineMethods('Atomics', GlobalObject.Atomics, {
  pause(count = undefined) {
    if (count !== undefined && (typeof count !== 'number' || count % 1 !== 0)) throw typeError('the argument is not an integer');
  },
});
