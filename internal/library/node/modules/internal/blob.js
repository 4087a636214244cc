// Blob, File (File API) and FormData (XMLHttpRequest Standard 4).

// uses core/base.js: SymbolIterator
// uses core/define.js: append, appendAll, argumentAt, elementAt
// uses core/errors.js: requireObject, typeError
// uses core/iteration.js: iterableToList
// uses builtins/promise.js: PromiseConstructor
// uses builtins/typedarray.js: viewOf
// uses node/checks.js: assumeValid, checkOptions, isAbsent, needArguments
// uses node/leaves-text.js: hostEncode, hostLowerCase, hostMatches, hostSlice
// uses node/loop.js: runSoon
// uses node/support.js: anyCount, anyList, assignMembers, hostState, invalidType, optionOf

const { byteArray, bytesOf, decodeText, isAnyView } = require('internal/buffer');
const { pair, usv, valuesOf, without, defineIteration } = require('internal/pairs');
const { defineClasses } = require('internal/web_base');

const contentOf = (blob) => hostState(blob, 'blob');

function mediaType(type) {
  const text = `${type ?? ''}`;
  return hostMatches(text, '^[ -~]*$') ? hostLowerCase(text) : '';
}

function initBlob(blob, bytes, type) {
  $setSlot(blob, 'blob', { bytes, type });
  return blob;
}

function createBlob(bytes, type) {
  return initBlob($create(Blob.prototype), bytes, type);
}

async function readBlob(blob) {
  const { bytes } = contentOf(blob);
  await new PromiseConstructor((resolve) => runSoon(() => resolve()));
  return bytes;
}

class Blob {
  constructor(parts = [], options = undefined) {
    if (typeof parts !== 'object' || typeof parts?.[SymbolIterator] !== 'function') throw invalidType('the parts are not iterable');
    if (!isAbsent(options)) requireObject(options);
    checkOptions(options, { endings: (endings) => endings === 'transparent' || assumeValid() });
    const list = iterableToList(parts);
    let bytes = '';
    for (let i = 0; i < list.length; i++) {
      const part = elementAt(list, i);
      if ($hasSlot(part, 'blob')) bytes += contentOf(part).bytes;
      else bytes += isAnyView(part) || $hasSlot(part, 'bufferStore') ? bytesOf(part) : hostEncode(`${part}`, 'utf8');
    }
    initBlob(this, bytes, mediaType(optionOf(options, 'type')));
  }

  get size() { return contentOf(this).bytes.length; }
  get type() { return contentOf(this).type; }

  slice(start = 0, end = undefined, type = '') {
    const { bytes } = contentOf(this);
    const isWhole = +start % 1 === 0 && (end === undefined || +end % 1 === 0);
    return createBlob(isWhole ? hostSlice(bytes, +start, end === undefined ? undefined : +end) : $anyString(), mediaType(type));
  }

  async text() { return decodeText(await readBlob(this)); }
  async bytes() { return byteArray(await readBlob(this)); }
  async arrayBuffer() { return viewOf(byteArray(await readBlob(this))).buffer; }

  stream() {
    contentOf(this);
    return require('internal/web_readable').outsideStream(undefined);
  }
}

class File extends Blob {
  constructor(parts, name, options = undefined) {
    needArguments(arguments, 2);
    super(parts, options);
    const given = optionOf(options, 'lastModified');
    $setSlot(this, 'file', { name: usv(name), lastModified: given === undefined ? anyCount() : +given || 0 });
  }

  get name() { return hostState(this, 'file').name; }
  get lastModified() { return hostState(this, 'file').lastModified; }
}

const entriesOf = (form) => hostState(form, 'formData');

function entry(list) {
  needArguments(list, 2);
  const value = list[1];
  if ($isUnknown(value)) return pair(usv(list[0]), $oneOf($anyString(), value));
  if (!$hasSlot(value, 'blob')) {
    if (list.length > 2) throw typeError('only a Blob has a file name');
    return pair(usv(list[0]), usv(value));
  }
  const name = argumentAt(list, 2);
  if (name === undefined && $hasSlot(value, 'file')) return pair(usv(list[0]), value);
  return pair(usv(list[0]), new File([value], name ?? 'blob', { type: value.type }));
}

class FormData {
  constructor(form = undefined) {
    if (form !== undefined) throw typeError('there are no forms here');
    $setSlot(this, 'formData', { pairs: [] });
  }

  append(...list) {
    append(entriesOf(this).pairs, entry(list));
  }

  // It takes the place of the first of that name.
  set(...list) {
    const fresh = entry(list);
    const { pairs } = entriesOf(this);
    const kept = [];
    let isPlaced = false;
    for (let i = 0; i < pairs.length; i++) {
      const isSame = elementAt(pairs, i).name === fresh.name;
      if (!isSame || !isPlaced) append(kept, isSame ? fresh : elementAt(pairs, i));
      isPlaced ||= isSame;
    }
    entriesOf(this).pairs = isPlaced ? kept : appendAll(kept, [fresh]);
  }

  delete(name) {
    needArguments(arguments, 1);
    entriesOf(this).pairs = without(entriesOf(this).pairs, usv(name), undefined);
  }

  get(name) {
    needArguments(arguments, 1);
    return argumentAt(valuesOf(entriesOf(this).pairs, usv(name)), 0) ?? null;
  }

  getAll(name) {
    needArguments(arguments, 1);
    return valuesOf(entriesOf(this).pairs, usv(name));
  }

  has(name) {
    needArguments(arguments, 1);
    return valuesOf(entriesOf(this).pairs, usv(name)).length > 0;
  }
}
defineIteration('FormData', FormData.prototype, (form) => entriesOf(form).pairs);

function anyFormData() {
  const form = new FormData();
  entriesOf(form).pairs = anyList(pair($anyString(), $oneOf($anyString(), new File([$anyString()], $anyString(), { type: $anyString() }))));
  return form;
}

defineClasses(exports, [Blob, File, FormData]);
assignMembers('global', exports, { createBlob, anyFormData });
