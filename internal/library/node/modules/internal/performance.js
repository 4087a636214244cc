// The performance object. Its clock is an input.

// uses core/base.js: Hidden
// uses core/define.js: defineToStringTag, defineValue
// uses node/checks.js: Expect, checkOptions, orNull
// uses node/names.js: completeNames
// uses node/support.js: assignMembers, optionOf

function entry(name, entryType, options) {
  checkOptions(options, { startTime: orNull(Expect.duration) });
  const fields = { name: `${name}`, entryType, startTime: $anyNumber(), duration: $anyNumber(), detail: optionOf(options, 'detail') === undefined ? null : $unknown() };
  const made = { ...fields };
  defineValue(made, 'toJSON', () => ({ ...fields }), Hidden);
  defineToStringTag(made, entryType === 'mark' ? 'PerformanceMark' : 'PerformanceMeasure');
  return made;
}

const performance = $create(assignMembers('performance', {}, {
  now: () => $anyNumber(),
  timeOrigin: $anyNumber(),
  mark: (name, options = undefined) => entry(name, 'mark', options),
  measure(name, start = undefined) {
    if (start !== undefined && $anyBoolean()) throw require('internal/event_target').domException('the mark may not exist', 'SyntaxError');
    return entry(name, 'measure', start);
  },
  onresourcetimingbufferfull: null,
  clearMarks() {},
  clearMeasures() {},
  clearResourceTimings() {},
}));

$setPrototype($getPrototype(performance), require('internal/event_target').EventTarget.prototype);
completeNames('globalThis.Performance.prototype', $getPrototype(performance));
defineToStringTag(performance, 'Performance');
exports.performance = performance;
