// The global `crypto`.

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
