// The global `crypto`.

// uses core/define.js: defineToStringTag
// uses builtins/buffer_store.js: isFloatType
// uses builtins/buffer_view.js: viewLength
// uses builtins/typedarray.js: viewOf
// uses node/foreign.js: hostStandIn
// uses node/support.js: assignMembers

const { byteView, scramble } = require('internal/bytes');

exports.crypto = $create(assignMembers('crypto', {}, {
  getRandomValues(array) {
    const view = byteView(array);
    if (!$hasSlot(array, 'typedArrayName') || isFloatType(viewOf(array).type) || viewLength(view) > 65536) {
      throw require('internal/event_target').domException('the array is too long, or does not hold integers', $anyString());
    }
    scramble(view);
    return array;
  },
  randomUUID: () => $anyString(),
  subtle: hostStandIn('crypto.subtle', false),
}));
defineToStringTag(exports.crypto, 'Crypto');
