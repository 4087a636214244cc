// console. Output goes nowhere, unless the program has put its own `write` on a standard stream.

// uses core/base.js: TypeErrorPrototype
// uses core/conversions.js: isArray
// uses core/define.js: appendAll, defineToStringTag, elementAt, listFrom
// uses node/builtins.js: hostModules
// uses node/names.js: completeNames
// uses node/support.js: anyCount, assignMembers, instanceFor, invalidType, nodeError

const { inspect, format, formatForEffects } = require('internal/inspect');

function standardStream(name) {
  const stdio = hostModules['internal/stdio'];
  if (stdio === undefined) return undefined;
  const stream = stdio.exports[name];
  return stream.write === stdio.exports.originalWrite ? undefined : stream;
}

// Only strings are printed alike with and without colours.
function areStrings(list) {
  for (let i = 0; i < list.length; i++) {
    if (typeof elementAt(list, i) !== 'string') return false;
  }
  return true;
}

function createMethods(target, streamFor) {
  const layout = { mayIndent: false };
  const print = (name, text = undefined) => {
    const stream = streamFor(name);
    try {
      stream?.write(text ?? $anyString(), () => undefined);
    } catch {
      // A console ignores the errors of its streams.
    }
  };
  const printList = (name, list) => {
    if (streamFor(name) !== undefined && !layout.mayIndent && areStrings(list)) return print(name, `${format(list)}\n`);
    formatForEffects(list);
    return print(name);
  };
  const group = (list) => {
    if (list.length > 0) $apply(target.log, target, list);
    layout.mayIndent = true;
  };
  const withLabel = (label) => void `${label}`;
  return assignMembers('console', target, {
    log: (...list) => printList('stdout', list),
    warn: (...list) => printList('stderr', list),
    dir(value, options) {
      inspect(value, { customInspect: false, ...options });
      print('stdout');
    },
    time: (label = '') => withLabel(label),
    timeEnd: (label = '') => target.log('%s: %s', `${label}`, $anyString()),
    timeLog: (label = '', ...list) => $apply(target.log, target, appendAll(['%s: %s', `${label}`, $anyString()], list)),
    trace(...list) {
      formatForEffects(list);
      target.error($anyString());
    },
    assert(condition, ...list) {
      if (!condition) $apply(target.warn, target, appendAll([`Assertion failed${list.length === 0 ? '' : `: ${list[0]}`}`], listFrom(list, 1)));
    },
    clear() {
      if (streamFor('stdout') !== undefined) while ($anyBoolean()) print('stdout');
    },
    count: (label = 'default') => target.log(`${label}: ${anyCount()}`),
    countReset: (label = '') => withLabel(label),
    group: (...list) => group(list),
    groupCollapsed: (...list) => group(list),
    groupEnd() {},
    table(data, columns = undefined) {
      if (columns !== undefined && !isArray(columns)) throw invalidType('the columns are not an array');
      inspect(data, { getters: true });
      target.log($isObject(data) ? $anyString() : data);
    },
    debug: (...list) => printList('stdout', list),
    info: (...list) => printList('stdout', list),
    dirxml: (...list) => printList('stdout', list),
    error: (...list) => printList('stderr', list),
  });
}

function Console(first, second) {
  const streams = typeof first?.write === 'function' ? { stdout: first, stderr: second } : { ...first };
  if (typeof streams.stdout?.write !== 'function') throw nodeError(TypeErrorPrototype, 'ERR_CONSOLE_WRITABLE_STREAM', 'a console needs a writable stream');
  return createMethods(instanceFor(this, Console), (name) => streams[name] ?? streams.stdout);
}

const console = createMethods($create(Console.prototype), standardStream);
assignMembers('console', console, { Console, profile() {}, profileEnd() {}, timeStamp() {} });
completeNames('console', console);
defineToStringTag(console, 'console');

exports.console = console;
