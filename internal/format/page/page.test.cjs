// Uses the HTML report in Chromium, with the mouse and the keyboard: `make test-page`.
'use strict';
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { after, afterEach, before, test } = require('node:test');
const { pathToFileURL } = require('node:url');
const { chromium } = require('playwright-core');

const HOSTILE = '</script><img src=x onerror=alert(1)>\x1b';
const DEEP = 'a-folder-with-a-long-name/and-another-one-inside-of-it/and-a-third-one-too/the-file-at-the-very-end.js';
const lines = (n, make) => Array.from({ length: n }, (_, i) => make(i + 1)).join('\n');

const FILES = {
  'package.json': '{"bin": "main.js", "dependencies": {"dep": "1", "idle": "1"}}',
  'main.js': `const res = require('./response');
require('./many'); require('./sparse'); require('./wide'); require('./latin'); require('./${DEEP}');
function outer(o) {
  return inner(o);
}
function inner(o) {
  return o.name;
}
outer(sealjs.oneOf(null, res));
res.json(1);
if (sealjs.boolean()) require('dep').crash();
try { sealjs.oneOf(null, {}).swallowed; } catch {}
`,
  'response.js': 'const res = module.exports;\nres.json = function (v) {\n  return JSON.stringify(res.wrap(v));\n};\nres.wrap = (v) => [v];\nres.unused = function () {\n  return "a needle";\n};\n',
  'many.js': `function step() {}\n${lines(400, (i) => `function f${i}() {} f${i}(); step();`)}`,
  'sparse.js': `Math.abs(1);\n${'// nothing\n'.repeat(500)}Math.sign(1);`,
  'wide.js': `/*${' '.repeat(300)}*/ sealjs.oneOf(null, {}).near;\n/*${' '.repeat(9000)}*/ sealjs.oneOf(null, {}).far; /*${' '.repeat(9000)}*/ sealjs.oneOf(null, {}).farther;`,
  'latin.js': Buffer.from('// caf\xe9', 'latin1'),
  [DEEP]: '',
  'orphan.js': '',
  'node_modules/dep/index.js': 'exports.crash = () => null.x;',
  'node_modules/idle/index.js': '',
  'other/library.js': 'exports.size = function size(o) {\n  o.a;\n};',
  'other/long.js': `${'// line\n'.repeat(200_000)}Math.abs(1);`,
  'other/browser.js': 'document.title = 1;\nfunction onClick() {\n  return 1;\n}',
  'other/<img src=x>.js': `const o = { ${JSON.stringify(HOSTILE)}() { return null[${JSON.stringify(HOSTILE)}]; } }; // ${HOSTILE}\nObject.values(o)[0]();`,
};

const REPORTS = {
  main: ['analyze', 'main.js'],
  project: ['check', '--no-cache'],
  library: ['analyze', '--confirm=2000', '--library', 'other/library.js'],
  several: ['analyze', 'other/long.js', 'other/browser.js', 'other/<img src=x>.js'],
};

let dir, browser, page, errors;

before(async () => {
  dir = fs.mkdtempSync(path.join(os.tmpdir(), 'sealjs-page-'));
  for (const [name, text] of Object.entries(FILES)) {
    fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
    fs.writeFileSync(path.join(dir, name), text);
  }
  fs.mkdirSync(path.join(dir, 'dist'));
  for (const [name, args] of Object.entries(REPORTS)) {
    execFileSync(path.join(__dirname, '../../../bin/sealjs'), [...args, '--node=20', '--fail-on=never', '--format=html', '-o', `dist/${name}.html`], { cwd: dir, stdio: 'pipe' });
  }
  const executablePath = process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
  browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'] });
});

after(async () => {
  await browser?.close();
  fs.rmSync(dir, { recursive: true });
});

afterEach(async () => {
  await page?.close();
  assert.deepEqual(errors, []);
});

async function visit(report, fragment = '', width = 1200) {
  errors = [];
  page = await browser.newPage({ viewport: { width, height: 800 } });
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('dialog', (dialog) => errors.push(dialog.message()));
  await page.goto(`${pathToFileURL(path.join(dir, 'dist', `${report}.html`))}${fragment}`);
}

const textOf = (selector) => page.locator(selector).innerText();
const textsOf = (selector) => page.locator(selector).allInnerTexts();
const entry = (text) => page.locator('#list a', { hasText: text }).first();
const tab = (name) => page.locator(`#tabs button[value="${name}"]`);
const scrollOf = (selector) => page.locator(selector).evaluate((pane) => pane.scrollTop);
const settle = () => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
const focused = () => page.evaluate(() => `${document.activeElement.closest('.row')?.dataset.line} ${document.activeElement.textContent.slice(0, 20)}`);

async function scroll(selector, top) {
  await page.locator(selector).evaluate((pane, to) => { pane.scrollTop = to; }, top);
  await settle();
}

async function openSource(name) {
  await tab('Files').click();
  await entry(name).click();
}

// Whether the element is what a click on its middle would hit.
const isInSight = (selector) => page.locator(selector).evaluate((node) => {
  const { left, top, width, height } = node.getBoundingClientRect();
  return node.contains(document.elementFromPoint(left + width / 2, top + height / 2));
});

test('search covers functions, files and source text', async () => {
  await visit('main');
  await page.fill('#filter', 'json');
  assert.deepEqual(await textsOf('#list h2'), ['Reached 1', 'Source text 3']);
  await entry('function res.json').click();
  assert.equal(await textOf('#file'), 'response.js');
  await page.fill('#filter', 'res.UNUSED');
  assert.deepEqual(await textsOf('#list h2'), ['Dead 1', 'Source text 1']);
  await page.fill('#filter', 'very-end');
  assert.deepEqual(await textsOf('#list h2'), ['Files 1', 'Source text 1']);
  await page.fill('#filter', 'needle"');
  await entry('response.js:7:13').click();
  assert.equal(await textOf('.selected .chosen'), 'needle');
  await page.fill('#filter', '(.*[');
  assert.equal(await textOf('#list'), 'Nothing matches');
});

test('a function lists its callers and callees', async () => {
  await visit('main');
  await tab('Reached').click();
  await page.fill('#filter', 'res.json');
  await entry('function res.json').click();
  assert.deepEqual(await textsOf('[aria-label="Called by"] li'), ['(top level) main.js:10:5']);
  assert.deepEqual(await textsOf('[aria-label="Calls"] li'), ['res.wrap response.js:5:12']);
  assert.match(await textOf('#details'), /And: JSON.stringify/);
  await page.locator('[aria-label="Calls"] a').press('Enter');
  assert.match(await focused(), /^5 /);
  await page.goBack();
  assert.equal(await page.locator('.selected').getAttribute('data-line'), '2');
});

test('files show how much of them is dead', async () => {
  await visit('main');
  await openSource('response.js');
  assert.match(await entry('response.js').innerText(), /dead: 1 of 3 functions, [1-9]\d% of lines/);
  assert.match(await textOf('#deadness'), /1 of 3 functions/);
  assert.match(await entry('many.js').innerText(), /nothing dead/);
  assert.match(await textOf('.row.ran4'), /a needle/);
});

test('Tab goes through the source, and keeps the focus and the place', async () => {
  await visit('main');
  await openSource('many.js');
  await scroll('#source', 4000);
  await page.focus('#source');
  await page.keyboard.press('Tab');
  assert.equal(await focused(), '201 function');
  assert.equal(await scrollOf('#source'), 4000);
  for (let i = 0; i < 3 * 30; i++) await page.keyboard.press('Tab');
  await settle();
  assert.equal(await focused(), '231 function');
  assert.ok(await scrollOf('#source') > 4000);
  await page.keyboard.press('Enter');
  assert.match(await textOf('#details'), /function f230/);
  assert.equal(await focused(), '231 function');

  await openSource('sparse.js');
  await page.focus('#source');
  for (const [key, want] of [['Tab', '1 abs'], ['Tab', '502 sign'], ['Shift+Tab', '1 abs']]) {
    await page.keyboard.press(key);
    await settle();
    assert.equal(await focused(), want);
    assert.ok(await isInSight(':focus'));
  }
});

test('choosing a tab or more entries keeps the focus', async () => {
  await visit('main');
  await tab('Reached').press('Enter');
  assert.match(await textOf(':focus'), /^Reached/);
  assert.equal(await tab('Reached').getAttribute('aria-pressed'), 'true');
  await page.locator('#list .more').press('Enter');
  assert.equal(await textOf(':focus'), await page.locator('#list a').nth(200).innerText());
});

test('a selection survives scrolling, and is copied whole', async () => {
  await visit('main');
  await openSource('sparse.js');
  await page.locator('[data-line="2"] .code').dblclick({ position: { x: 40, y: 5 } });
  await scroll('#source', 6000);
  assert.equal(await page.evaluate(() => getSelection().toString()), 'nothing');
  await page.locator('[data-line="310"] .code').click({ modifiers: ['Shift'], position: { x: 1, y: 5 } });
  await page.evaluate(() => window.addEventListener('copy', (event) => { window.copied = event.clipboardData.getData('text/plain'); }));
  await page.keyboard.press('Control+C');
  const copied = (await page.evaluate(() => window.copied)).split('\n');
  assert.deepEqual([copied.length, copied[0], copied[150]], [309, 'nothing', '// nothing']);
});

test('the current result can be chosen again, and panes start at their top', async () => {
  await visit('main');
  await tab('Reached').click();
  await entry('function step').click();
  await scroll('#source', 5000);
  await scroll('#details', 300);
  assert.equal(await scrollOf('#details'), 300);
  await entry('function step').click();
  assert.ok(await isInSight('.chosen'));
  assert.equal(await scrollOf('#details'), 0);
  await scroll('#list', 3000);
  await page.fill('#filter', 'f');
  assert.equal(await scrollOf('#list'), 0);
});

test('a trace is a list with the names of functions', async () => {
  await visit('main');
  await entry("'name'").click();
  assert.deepEqual(await textsOf('ol[aria-label="Called from"] li'), ['outer main.js:4:10', '(top level) main.js:9:1']);
});

test('certainty is a word, and a folded finding keeps its own', async () => {
  await visit('main');
  assert.match(await entry("'name'").innerText(), /^possible null-access/);
  assert.match(await entry("'swallowed'").innerText(), /^possible null-access \(caught\)/);
  assert.match(await entry('leads to 1 definite finding in dep').getAttribute('class'), /definite/);
  await entry('leads to').click();
  await page.locator('[aria-label="Findings"] a').click();
  assert.equal(await textOf('#file'), 'node_modules/dep/index.js');
});

test('warnings about input are shown', async () => {
  await visit('main');
  assert.match(await textOf('#notices'), /latin\.js.*UTF-8/);
});

test('findings far along a line come into sight', async () => {
  await visit('main');
  for (const name of ['near', 'far', 'farther', 'name']) {
    await entry(`'${name}'`).click();
    assert.equal(await textOf('.chosen'), name);
    assert.ok(await isInSight('.chosen'), name);
    assert.match((await textsOf('#details h2'))[0], new RegExp(`'${name}'`));
  }
});

test('at 600 px the whole name of a file shows', async () => {
  await visit('main', '', 600);
  await openSource('very-end');
  assert.equal(await textOf('#file'), DEEP);
  assert.ok(await page.locator('#file').evaluate((node) => node.scrollWidth <= node.clientWidth && node.getBoundingClientRect().right <= 600));
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 600);
});

test("a project's page has what is unused, and its programs", async () => {
  await visit('project');
  for (const [name, want] of [['Unused files', /orphan\.js/], ['Unused dependencies', /idle/], ['Programs', /main\.js: "bin"/], ['Skipped', /browser code/]]) {
    await tab(name).click();
    assert.match(await textOf('#list'), want);
  }
});

test('a long file has few rows', async () => {
  await visit('several', '#0/0/200001');
  assert.ok(await isInSight('.selected .word'));
  assert.ok(await page.locator('.row').count() < 200);
});

test('browser code is not supported, and is not dead', async () => {
  await visit('several');
  await page.selectOption('#programs', 'other/browser.js');
  assert.match(await textOf('#notices'), /browser code is not supported/);
  assert.equal(await tab('Dead').count() + await page.locator('.row.ran4').count(), 0);
});

test("the user's text stays text", async () => {
  await visit('several', '#2');
  for (const pane of ['#list', '#rows', '#details']) assert.ok((await textOf(pane)).includes('<img src=x'), pane);
  assert.match(await textOf('#rows'), /\/\/ <\/script><img src=x onerror=alert\(1\)>\\u001b/);
  await page.fill('#filter', '<img');
  assert.equal(await page.locator('img').count(), 0);
});

test('findings that share a cause share an entry', async () => {
  await visit('library');
  await entry('from calling size with an argument of the wrong type').click();
  await page.locator('[aria-label="Findings"] a').first().click();
  await tab('Folded').click();
  await entry('null-access').click();
  assert.match(await textOf('#details'), /This input triggers it:\s+lib\.size\(/);
});
