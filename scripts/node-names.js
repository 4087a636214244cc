// Prints the names that the running Node has, in the format of internal/nodeapi:
//
//     node scripts/node-names.js > internal/nodeapi/node24.txt
'use strict';
const { builtinModules, isBuiltin } = require('module');
const vm = require('vm');

process.removeAllListeners('warning');

// Node 20 and 22 leave the modules that need the prefix out of builtinModules.
const Prefixed = ['node:sea', 'node:sqlite', 'node:test', 'node:test/reporters'].filter(isBuiltin);
const Modules = [...new Set([...builtinModules, ...Prefixed])].sort();

// The objects, other than modules and classes, whose members are listed.
const Namespaces = [
  'globalThis.Intl', 'globalThis.crypto', 'globalThis.crypto.subtle', 'globalThis.navigator', 'globalThis.performance',
  'crypto.constants', 'fs.constants', 'os.constants', 'os.constants.dlopen', 'os.constants.errno', 'os.constants.priority',
  'os.constants.signals', 'process.features', 'process.versions', 'test.mock', 'util.inspect', 'zlib.codes', 'zlib.constants',
];

// Objects whose public fields are listed. None of them opens a connection.
const Samples = [
  "require('crypto').createHash('sha1')",
  "require('fs').statSync('.')",
  "require('fs').createReadStream(process.execPath).destroy()",
  "require('http').createServer()",
  "require('https').createServer()",
  "require('net').createServer()",
  "require('child_process').spawn(process.execPath, ['-v'])",
  "require('readline').createInterface(new (require('stream').PassThrough)())",
  "require('zlib').createGzip()",
  "new (require('http').Agent)()",
  "new (require('https').Agent)()",
  "new (require('http').IncomingMessage)(null)",
  "new (require('http').ServerResponse)({})",
  "new (require('net').Socket)()",
  'setTimeout(() => {})',
];

// A stream that has one of these gets it called, so a stand-in must not take its place.
const StreamHooks = ['_construct', '_final', '_flush', '_writev'];

const isObject = (value) => Object(value) === value;
const isClass = (name, value) => typeof value === 'function' && /^[A-Z]/.test(name) && isObject(value.prototype);
const labels = new Map();
const languageGlobals = vm.runInNewContext('Object.getOwnPropertyNames(globalThis)').filter((name) => name !== 'console');
const hostGlobals = Object.getOwnPropertyNames(globalThis).filter((name) => !languageGlobals.includes(name));

function read(holder, name) {
  try {
    return holder[name];
  } catch {
    return undefined;
  }
}

function resolve(label) {
  const [first, ...rest] = label.split('.');
  return rest.reduce((holder, name) => holder?.[name], first === 'globalThis' ? globalThis : require(`node:${first}`));
}

function addLabel(label, holder) {
  if (isObject(holder) && !labels.has(holder)) labels.set(holder, label);
}

function addClasses(label, names) {
  for (const name of names) {
    const value = read(resolve(label), name);
    if (!isClass(name, value) || name === 'Stream' && label === 'net' || name.startsWith('File') && label === 'fs') continue;
    addLabel(`${label}.${name}`, value);
    addLabel(`${label}.${name}.prototype`, value.prototype);
  }
}

function kindOf(label, holder, name, descriptor) {
  if (label.endsWith('.prototype') && !('value' in descriptor)) return 'v';
  const value = read(holder, name);
  if (typeof value === 'number' && /constants|zlib/.test(label)) return 'n';
  if (!isObject(value)) return 'v';
  if (typeof value !== 'function') return 'o';
  return holder !== globalThis && hostGlobals.includes(name) && globalThis[name] === value ? 'g' : 'f';
}

// The members of an object and of its prototypes, up to the first prototype that has a line of its own.
function describe(label, holder) {
  const members = new Map();
  let owner = holder;
  do {
    for (const name of holder === globalThis ? hostGlobals : Object.getOwnPropertyNames(owner)) {
      const isImplied = typeof owner === 'function' ? ['length', 'name', 'prototype', 'arguments', 'caller'].includes(name) : name === 'constructor';
      if (isImplied || members.has(name) || StreamHooks.includes(name) || /[\s:]/.test(name)) continue;
      const descriptor = Object.getOwnPropertyDescriptor(owner, name);
      const kind = kindOf(label, holder, name, descriptor);
      members.set(name, `${name}:${owner === holder && descriptor.enumerable ? kind : kind.toUpperCase()}${kind === 'n' ? holder[name] : ''}`);
    }
    owner = holder === globalThis ? null : Object.getPrototypeOf(owner);
  } while (owner !== null && !labels.has(owner) && !languageGlobals.some((name) => [globalThis[name], globalThis[name]?.prototype].includes(owner)));
  return `${label}\t${labels.get(owner) ?? '-'}\t${[...members.values()].join(' ')}`;
}

function describeSample(source) {
  const names = Object.keys(new Function('require', `return ${source}`)(require)).filter((name) => !name.startsWith('_'));
  return `(${source})\t-\t${names.map((name) => `${name}:v`).join(' ')}`;
}

const moduleLabels = Modules.map((name) => name.replace('node:', ''));
const publicLabels = moduleLabels.filter((label) => !label.startsWith('_'));
// Some modules are classes, and keep the label of the module.
for (const label of ['events', 'stream', 'module']) addLabel(label, resolve(label));
addClasses('globalThis', hostGlobals);
for (const label of [...publicLabels, 'globalThis.Intl']) addClasses(label, Object.getOwnPropertyNames(resolve(label)));
for (const label of Namespaces) addLabel(label, resolve(label));

console.log([
  `# Node ${process.version} on ${process.platform}, from scripts/node-names.js`,
  `modules\t-\t${Modules.map((name) => `${name}:${typeof require(name) === 'function' ? 'f' : 'o'}`).join(' ')}`,
  describe('globalThis', globalThis),
  ...moduleLabels.map((label) => describe(label, resolve(label))),
  ...[...labels].filter(([, label]) => !moduleLabels.includes(label)).map(([holder, label]) => describe(label, holder)),
  ...Samples.map(describeSample),
].join('\n'));
