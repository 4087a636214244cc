// The performance object. Its clock is an input.

function entry(name, entryType, options) {
  return { name: `${name}`, entryType, startTime: $anyNumber(), duration: $anyNumber(), detail: optionOf(options, 'detail') === undefined ? null : $unknown() };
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
unmodelledFunctions('performance', $getPrototype(performance),
  'getEntries getEntriesByName getEntriesByType setResourceTimingBufferSize toJSON timerify eventLoopUtilization markResourceTiming addEventListener removeEventListener dispatchEvent');
unmodelledObjects('performance', $getPrototype(performance), 'nodeTiming');

exports.performance = performance;
