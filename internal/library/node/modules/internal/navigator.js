// The global `navigator`, from Node 22 on.

// uses core/base.js: MaxArrayLength, NodeMajor
// uses core/define.js: defineToStringTag
// uses node/names.js: completeNames
// uses node/support.js: assignMembers

exports.navigator = $create(assignMembers('navigator', {}, {
  hardwareConcurrency: $anyInteger(1, MaxArrayLength),
  language: $anyString(),
  languages: [$anyString()],
  platform: $anyString(),
  userAgent: `Node.js/${NodeMajor}`,
}));
completeNames('globalThis.Navigator.prototype', $getPrototype(exports.navigator));
defineToStringTag(exports.navigator, 'Navigator');
