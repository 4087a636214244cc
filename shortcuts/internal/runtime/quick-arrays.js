// The quick ways through the methods of arrays; see quick.js.

const arraysAreIntact = watchIntact(['ArrayPrototype', 'ArrayConstructor'], (prototype, constructor) => {
  // Indices are listed first.
  const first = getOwnPropertyNames(ObjectPrototype);
  return prototype.length === 0 && (first.length === 0 || `${first[0] >>> 0}` !== first[0]) && hasOwnSpecies(prototype, constructor);
});

// Whether all of v's elements are plain, and a hole reads as undefined.
function isPlainArray(v) {
  return isArray(v) && v[ODD] !== v && arraysAreIntact();
}

function isIndexUpTo(v, last) {
  return typeof v === 'number' && (v | 0) === v && v >= 0 && v <= last;
}

// The fuel that the library's loop would have used. The next loop or call stops the run, if need be.
function useFuel(amount) {
  fuel = amount < fuel ? fuel - amount : 0;
}

// Whether no element from start to before end is undefined, and so none is a hole.
function isFilled(array, start, end) {
  for (let i = start; i < end; i++) {
    if (array[i] === undefined) return false;
  }
  return true;
}

function copyOf(array, start, end) {
  const copy = [];
  for (let i = start; i < end; i++) copy[i - start] = array[i];
  return copy;
}

// Where v is, or -1; or undefined if a seal or a possible hole comes first.
function findElement(array, v) {
  for (let i = 0; i < array.length; i++) {
    const element = array[i];
    if (element === undefined || (typeof element === 'function' && isSeal(element))) return undefined;
    if (element === v) return i;
  }
  return -1;
}

quickWays['Array.isArray'] = (code) => (callee, receiver, newTarget, v) => (
  isArray(v) || (typeof v === 'function' || (typeof v === 'object' && v !== null && v[EXOTIC] === v) ? code.general(callee, receiver, newTarget, v) : false));

quickWays['Array.prototype.indexOf'] = (code) => (callee, array, newTarget, v, from) => {
  const index = from === undefined && !isSeal(v) && isPlainArray(array) ? findElement(array, v) : undefined;
  if (index === undefined) return code.general(callee, array, newTarget, v, from);
  useFuel(index < 0 ? array.length : index);
  return index;
};

quickWays['Array.prototype.pop'] = (code) => (callee, array, newTarget) => {
  if (!isPlainArray(array)) return code.general(callee, array, newTarget);
  if (array[CLEAN] === array) touch(array);
  return pop(array);
};

quickWays['Array.prototype.slice'] = (code) => (callee, array, newTarget, start, end) => {
  if (isPlainArray(array) && !hasOwn(array, 'constructor')) {
    const first = start === undefined ? 0 : start, last = end === undefined ? array.length : end;
    if (isIndexUpTo(last, array.length) && isIndexUpTo(first, last) && isFilled(array, first, last)) {
      useFuel(last - first);
      return copyOf(array, first, last);
    }
  }
  return code.general(callee, array, newTarget, start, end);
};

quickWays['Array.prototype.splice'] = (code) => (callee, array, newTarget, ...given) => {
  if (given.length === 2 && isPlainArray(array) && !hasOwn(array, 'constructor')) {
    const { length } = array, start = given[0], count = given[1];
    if (isIndexUpTo(start, length) && isIndexUpTo(count, length - start) && isFilled(array, start, length)) {
      const removed = copyOf(array, start, start + count);
      if (array[CLEAN] === array) touch(array);
      for (let i = start + count; i < length; i++) array[i - count] = array[i];
      for (let i = 0; i < count; i++) pop(array);
      useFuel(length - start);
      return removed;
    }
  }
  return apply(code.general, code, gatherAll([callee, array, newTarget], given));
};

function gatherAll(list, more) {
  for (let i = 0; i < more.length; i++) appendElement(list, more[i]);
  return list;
}
