// The header of a library file says which top-level names it takes from which other file:
//
//   // uses core/define.js: defineConstructor, defineMethods
//
// This module holds the ESLint rule that checks the headers. Run as a program, it rewrites them.
'use strict';
const fs = require('fs');
const path = require('path');
const { analyze } = require('eslint-scope');
const espree = require('espree');

const library = path.join(__dirname, '../internal/library');
const bootFolders = ['core', 'language', 'builtins', 'builtins/node22', 'builtins/node24', 'modules', 'node'];
const hostModules = 'node/modules';
const width = 120;
const headerLine = /^\/\/ uses (\S+\.js): (.*)$/;
// What git leaves where two branches changed nothing but the same lines of a header.
const headerConflict = /^<{7} .*\n(?:(?:\/\/ uses .*|\|{7} .*|={7}|)\n)*>{7} .*\n/gm;

function filesIn(folder, recursive) {
  return fs.readdirSync(path.join(library, folder), { recursive })
    .filter((name) => name.endsWith('.js'))
    .sort()
    .map((name) => path.posix.join(folder, name));
}

// The names that a file declares at its top level, and those that it leaves free.
function scan(name) {
  const original = fs.readFileSync(path.join(library, name), 'utf8');
  const text = original.replace(headerConflict, '');
  const sourceType = name.startsWith(hostModules) ? 'commonjs' : 'script';
  try {
    const tree = espree.parse(text, { ecmaVersion: 'latest', sourceType, range: true });
    const { globalScope } = analyze(tree, { ecmaVersion: espree.latestEcmaVersion, sourceType, impliedStrict: true, ignoreEval: true });
    const declared = globalScope.variables.map((variable) => variable.name);
    const free = new Set(globalScope.through.map((reference) => reference.identifier.name));
    for (const own of declared) free.delete(own);
    return { name, original, text, declared, free };
  } catch (error) {
    return { name, declared: [], free: new Set(), error };
  }
}

const bootFiles = bootFolders.flatMap((folder) => filesIn(folder, false)).map(scan);

// The file that defines each shared name, in the order of booting.
const homes = new Map(bootFiles.flatMap((file) => file.declared.map((name) => [name, file.name])));

// One line for each file, and more where the names do not fit.
function headerOf(file) {
  const lines = [];
  for (const home of bootFiles) {
    const start = `// uses ${home.name}:`;
    for (const name of home.declared.filter((declared) => file.free.has(declared)).sort()) {
      const last = lines.at(-1);
      if (last?.startsWith(start) && last.length + name.length + 2 <= width) lines[lines.length - 1] += `, ${name}`;
      else lines.push(`${start} ${name}`);
    }
  }
  return lines;
}

// The header follows the comment that introduces the file.
function withHeader(file) {
  const lines = file.text.split('\n').filter((line) => !headerLine.test(line));
  const end = lines.findIndex((line) => !line.startsWith('//'));
  const introduction = lines[end] === '' ? lines.splice(0, end) : [];
  while (lines[0] === '') lines.shift();
  return [introduction, headerOf(file), lines].filter((part) => part.length > 0).map((part) => part.join('\n')).join('\n\n');
}

const rule = {
  meta: { type: 'problem', schema: [] },
  create: (context) => ({
    Program() {
      const { sourceCode } = context;
      const report = (loc, problem) => context.report({ loc, message: `${problem}; run \`make headers\`.` });
      const { globalScope } = sourceCode.scopeManager;
      const used = (name) => {
        const variable = globalScope.set.get(name);
        return variable?.defs.length === 0 ? variable.references[0] : undefined;
      };
      const listed = new Set();
      for (const comment of sourceCode.getAllComments()) {
        const [, home, names] = headerLine.exec(sourceCode.getText(comment)) ?? [];
        for (const name of names?.split(', ') ?? []) {
          if (homes.get(name) !== home) report(comment.loc, `'${name}' is not defined in ${home}`);
          else if (!used(name)) report(comment.loc, `'${name}' is in the header but is not used`);
          else if (listed.has(name)) report(comment.loc, `'${name}' is in the header twice`);
          listed.add(name);
        }
      }
      for (const [name, home] of homes) {
        if (used(name) && !listed.has(name)) report(used(name).identifier.loc, `'${name}' of ${home} is not in the header`);
      }
    },
  }),
};

module.exports = { rule, sharedNames: [...homes.keys()] };

if (require.main === module) {
  const files = [...bootFiles, ...filesIn(hostModules, true).map(scan)];
  const broken = files.filter((file) => file.error);
  for (const { name, error } of broken) console.error(`internal/library/${name}:${error.lineNumber}:${error.column}: ${error.message}`);
  // The names of a file that does not parse are not known, and would drop out of every header.
  if (broken.length > 0) process.exit(1);
  for (const file of files) {
    const text = withHeader(file);
    if (text !== file.original) fs.writeFileSync(path.join(library, file.name), text);
  }
}
