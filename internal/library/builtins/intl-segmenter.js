// Intl.Segmenter. Segments, and their iterators, hold { text, granularity }.

// uses core/base.js: IterationDone, IteratorPrototype, SymbolIterator
// uses core/conversions.js: toIntegerOrInfinity
// uses core/define.js: builtinNamed, defineMethods, defineToStringTag
// uses core/errors.js: requireNew
// uses core/iteration.js: iterResultOf
// uses core/unknown.js: isSurely
// uses builtins/intl.js: constructIntlService, defineIntlService, intlServiceOf
// uses builtins/string.js: MaxStringLength, rejectReceiver

// Whether a grapheme is the one code unit at index, in every locale and version of Unicode.
const nativeIsLoneGrapheme = $leaf('boolean', (text, index) => /^[\t\n -~]*$/.test(text.slice(Math.max(index - 1, 0), index + 2)));

// The data of a segment that starts at index.
function segmentAt(state, index, isLone) {
  const segment = isLone ? state.text[index] : $anyString();
  if (segment === undefined || segment === '') $unreachable();
  const data = { segment, index, input: state.text };
  if (state.granularity === 'word') $init(data, 'isWordLike', $anyBoolean());
  return data;
}

function isLoneSegment(state, index) {
  return state.granularity === 'grapheme' && isSurely(nativeIsLoneGrapheme(state.text, index));
}

function segmentsOf(receiver, slot) {
  if ($hasSlot(receiver, slot)) return $getSlot(receiver, slot);
  rejectReceiver(receiver);
  return { text: $anyString(), granularity: $anyString(), index: $anyInteger(0, MaxStringLength) };
}

function advanceSegments(cursor) {
  const index = cursor.index;
  if (index >= cursor.text.length) return IterationDone;
  const isLone = isLoneSegment(cursor, index);
  cursor.index = isLone ? index + 1 : $anyInteger(1, MaxStringLength);
  return segmentAt(cursor, index, isLone);
}

function createSegmentsPrototype() {
  const iteratorPrototype = defineMethods('%SegmentIteratorPrototype%', $create(IteratorPrototype), {
    next() {
      return iterResultOf(advanceSegments(segmentsOf(this, 'segmentCursor')));
    },
  });
  defineToStringTag(iteratorPrototype, 'Segmenter String Iterator');
  return defineMethods('%SegmentsPrototype%', {}, {
    containing(position) {
      const state = segmentsOf(this, 'segments');
      const index = toIntegerOrInfinity(position);
      if (index < 0 || index >= state.text.length) return undefined;
      const isLone = isLoneSegment(state, index);
      return segmentAt(state, isLone ? index : $anyInteger(0, MaxStringLength), isLone);
    },
    [SymbolIterator]() {
      const { text, granularity } = segmentsOf(this, 'segments');
      const iterator = $create(iteratorPrototype);
      $setSlot(iterator, 'segmentCursor', { text, granularity, index: 0 });
      $setSlot(iterator, 'useEscaped', (escaped) => advanceSegments($getSlot(escaped, 'segmentCursor')));
      return iterator;
    },
  });
}

function createSegmenterClass() {
  const prototype = {};
  const segmentsPrototype = createSegmentsPrototype();
  const constructor = defineIntlService('Segmenter', prototype, builtinNamed('Intl.Segmenter', function (locales = undefined, options = undefined) {
    requireNew(new.target);
    return constructIntlService('Segmenter', prototype, new.target, locales, options);
  }), 'granularity');
  defineMethods('Intl.Segmenter.prototype', prototype, {
    segment(text) {
      const granularity = intlServiceOf(this, 'Segmenter').options.granularity ?? 'grapheme';
      const segments = $create(segmentsPrototype);
      $setSlot(segments, 'segments', { text: `${text}`, granularity });
      return segments;
    },
  });
  return constructor;
}
