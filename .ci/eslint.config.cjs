// ESLint for the project's own JavaScript. The files of the library share one
// top-level scope, as do those of the shortcuts' runtime and of the HTML page, so globals are computed.
'use strict';
const fs = require('fs');
const path = require('path');
const js = require('@eslint/js');
const espree = require('espree');
const globals = require('globals');
const uses = require('./library-uses.cjs');

const root = path.join(__dirname, '..');
const read = (file) => fs.readFileSync(path.join(root, file), 'utf8');

function scriptsIn(folder) {
  return fs.readdirSync(path.join(root, folder), { recursive: true })
    .filter((name) => name.endsWith('.js'))
    .map((name) => path.posix.join(folder, name));
}

function boundBy(pattern) {
  if (pattern.type === 'ObjectPattern') return pattern.properties.flatMap((property) => boundBy(property.value));
  if (pattern.type === 'ArrayPattern') return pattern.elements.flatMap(boundBy);
  return [pattern.name];
}

// A file that does not parse declares nothing; ESLint reports its error.
function declaredIn(file) {
  try {
    return espree.parse(read(file), { ecmaVersion: 'latest' }).body.flatMap((node) => (node.declarations ?? [node])
      .flatMap(({ id }) => (id ? boundBy(id) : []))
      .map((name) => [name, ['let', 'var'].includes(node.kind) ? 'writable' : 'readonly']));
  } catch {
    return [];
  }
}

// The names in the table that the String method of a Go type indexes.
function namesOf(file, count) {
  const table = read(file).split(`[${count}]string{`)[1].split('}')[0];
  return [...table.matchAll(/"(\w+)"/g)].map((match) => match[1]);
}

function sharedScope(files, predeclared) {
  const names = [...predeclared.map((name) => [name, 'readonly']), ...files.flatMap(declaredIn)];
  return {
    languageOptions: { sourceType: 'script', globals: Object.fromEntries(names) },
    rules: {
      'no-redeclare': ['error', { builtinGlobals: false }],
      'no-unassigned-vars': 'off', // another file may assign it
      'no-unused-vars': ['error', { vars: 'local', args: 'none', caughtErrors: 'none' }],
    },
  };
}

const forms = ['call', 'apply', 'construct', 'init', 'toKey', 'toNumeric', 'origin', 'rethrow', 'leaf'];
const intrinsics = [...forms, ...namesOf('internal/code/intrinsic.go', 'IntrinsicCount')].map((name) => `$${name}`);
const thresholds = [...read('internal/policy/eventloop.go').matchAll(/^\s+"(\w+)":/gm)].map((match) => match[1]);

module.exports = [
  { ignores: ['**/testdata/', 'examples/', 'bench/programs/', 'bench/out/', '.tools/', '.v8/', 'dist/'] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-empty': ['error', { allowEmptyCatch: true }],
    },
  },
  { files: ['.ci/**', 'scripts/**', 'internal/fuzz/node.js'], languageOptions: { globals: globals.node } },
  // The harness implements QUnit's equal, which is ==.
  { files: ['bench/harness/**'], languageOptions: { globals: { sealjs: 'readonly' } }, rules: { eqeqeq: 'off' } },
  { files: ['internal/format/replay.cjs'], languageOptions: { sourceType: 'commonjs', globals: { ...globals.node, finding: 'readonly', witness: 'readonly', client: 'readonly' } } },
  { files: ['internal/format/page/script/**'], ...sharedScope(scriptsIn('internal/format/page/script'), Object.keys(globals.browser)) },
  // The tests run on Node, and hand some of their functions to the browser.
  { files: ['internal/format/page/*.cjs'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['internal/library/**'],
    ...sharedScope([], [...intrinsics, ...thresholds, ...namesOf('internal/code/program.go', 'RootCount'), ...uses.sharedNames]),
  },
  { files: ['internal/library/**'], plugins: { library: { rules: { uses: uses.rule } } }, rules: { 'library/uses': 'error' } },
  {
    files: ['internal/library/node/*/**'],
    languageOptions: { sourceType: 'commonjs', globals: globals.commonjs },
  },
  {
    files: ['internal/witness/sandbox/js/**'],
    languageOptions: { sourceType: 'commonjs', globals: { exports: 'writable', module: 'readonly', require: 'readonly' } },
  },
  { files: ['shortcuts/**'], ...sharedScope(scriptsIn('shortcuts'), []) },
];
