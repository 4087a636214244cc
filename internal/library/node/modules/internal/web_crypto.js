// The global `crypto`.

// uses core/define.js: defineToStringTag
// uses builtins/buffer_store.js: isFloatType
// uses builtins/buffer_view.js: viewLength
// uses builtins/promise.js: PromiseConstructor
// uses builtins/typedarray.js: viewOf
// uses node/leaves-text.js: hostMatches, hostUpperCase
// uses node/loop.js: runSoon
// uses node/names.js: completeNames
// uses node/support.js: anyPrintable, assignMembers

const { anyBuffer, byteView, scramble } = require('internal/bytes');

const subtle = assignMembers('crypto.subtle', {}, {
  async digest(algorithm, data) {
    const name = $isObject(algorithm) ? algorithm.name : algorithm;
    byteView(data);
    if (!hostMatches(hostUpperCase(`${name}`), '^SHA-(?:1|256|384|512)$') && $anyBoolean()) throw require('internal/event_target').domException('the digest may not be supported', $anyString());
    await new PromiseConstructor((resolve) => runSoon(() => resolve()));
    return viewOf(anyBuffer()).buffer;
  },
});

exports.crypto = $create(assignMembers('crypto', {}, {
  getRandomValues(array) {
    const view = byteView(array);
    if (!$hasSlot(array, 'typedArrayName') || isFloatType(viewOf(array).type) || viewLength(view) > 65536) {
      throw require('internal/event_target').domException('the array is too long, or does not hold integers', $anyString());
    }
    scramble(view);
    return array;
  },
  randomUUID: () => anyPrintable(),
  subtle: $create(completeNames('globalThis.SubtleCrypto.prototype', subtle)),
}));
defineToStringTag(exports.crypto, 'Crypto');
