// The lazy iterators that map, filter, take, drop and flatMap give. The slot
// 'iteratorHelper' holds { state, step, close }: the state is 'waiting', 'running' or
// 'done', and step gives the next value or IterationDone.

// uses core/base.js: IterationDone, IteratorPrototype
// uses core/define.js: defineMethods, defineToStringTag
// uses core/errors.js: incompatibleReceiver, requireObject, typeError
// uses core/iteration.js: createIterResult, iterResultOf, iteratorClose, iteratorStep, iteratorStepValue
// uses builtins/node22/iterator.js: closeOnThrow, getIteratorFlattenable, useEscapedIterator

const IteratorHelperPrototype = defineMethods('%IteratorHelperPrototype%', $create(IteratorPrototype), {
  next() {
    if (!$hasSlot(this, 'iteratorHelper')) return incompatibleReceiver(this, []);
    const helper = $getSlot(this, 'iteratorHelper');
    return resumeIteratorHelper(helper, helper.step);
  },
  return() {
    if (!$hasSlot(this, 'iteratorHelper')) return incompatibleReceiver(this, []);
    const helper = $getSlot(this, 'iteratorHelper');
    return resumeIteratorHelper(helper, helper.close);
  },
});
defineToStringTag(IteratorHelperPrototype, 'Iterator Helper');
const IteratorHelperMethods = { next: IteratorHelperPrototype.next, return: IteratorHelperPrototype.return };

function createIteratorHelper(step, close) {
  const iterator = $create(IteratorHelperPrototype);
  $setSlot(iterator, 'iteratorHelper', { state: 'waiting', step, close });
  $setSlot(iterator, 'useEscaped', (escaped) => useEscapedIterator(IteratorHelperMethods, escaped));
  return iterator;
}

function resumeIteratorHelper(helper, action) {
  const state = helper.state;
  if (state === 'done') return createIterResult(undefined, true);
  if (state === 'running') throw typeError('the iterator is already running');
  helper.state = 'running';
  let value;
  try {
    value = action();
  } catch (error) {
    helper.state = 'done';
    $rethrow(error, $origin(error));
  }
  helper.state = value === IterationDone ? 'done' : 'waiting';
  return iterResultOf(value);
}

function endIteration(record) {
  iteratorClose(record);
  return IterationDone;
}

function mapIterator(record, mapper) {
  let index = 0;
  return createIteratorHelper(() => {
    const value = iteratorStepValue(record);
    return value === IterationDone ? value : closeOnThrow(record, () => mapper(value, index++));
  }, () => endIteration(record));
}

function filterIterator(record, test) {
  let index = 0;
  return createIteratorHelper(() => {
    for (;;) {
      const value = iteratorStepValue(record);
      if (value === IterationDone || closeOnThrow(record, () => test(value, index++))) return value;
    }
  }, () => endIteration(record));
}

function takeFromIterator(record, count) {
  let left = count;
  return createIteratorHelper(() => (left-- > 0 ? iteratorStepValue(record) : endIteration(record)), () => endIteration(record));
}

function dropFromIterator(record, count) {
  let left = count;
  return createIteratorHelper(() => {
    for (; left > 0; left--) {
      if (iteratorStep(record) === false) return IterationDone;
    }
    return iteratorStepValue(record);
  }, () => endIteration(record));
}

function flatMapIterator(record, mapper) {
  let index = 0;
  let inner;
  return createIteratorHelper(() => {
    for (let current = inner; ; current = undefined) {
      if (current === undefined) {
        const source = iteratorStepValue(record);
        if (source === IterationDone) return source;
        inner = current = closeOnThrow(record, () => getIteratorFlattenable(requireObject(mapper(source, index++))));
      }
      const values = current;
      const value = closeOnThrow(record, () => iteratorStepValue(values));
      if (value !== IterationDone) return value;
    }
  }, () => {
    const values = inner;
    if (values !== undefined) closeOnThrow(record, () => iteratorClose(values));
    return endIteration(record);
  });
}
