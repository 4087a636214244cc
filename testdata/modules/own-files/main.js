const fs = require('fs');
const path = require('path');

const page = path.join(__dirname, 'views', 'page.txt');
const missing = path.join(__dirname, 'views', 'none.txt');
sealjs.assert(JSON.parse(fs.readFileSync(`${__dirname}/views/../package.json`)).version === '1.2.3');
sealjs.assert(fs.readFileSync(page, 'utf-8') === 'Grüß <%= name %>');
sealjs.assert(fs.readFileSync(require('url').pathToFileURL(page), { encoding: 'latin1' }).length === 18);
sealjs.assert(fs.existsSync(page) && !fs.existsSync(missing));
sealjs.assert(fs.statSync(page).isFile() && fs.statSync(page).size === 18 && fs.lstatSync(__dirname).isDirectory());
sealjs.assert(fs.statSync(missing, { throwIfNoEntry: false }) === undefined);
sealjs.assert(fs.realpathSync(`${__dirname}/./views/`) === path.dirname(page));

const plugins = path.join(__dirname, 'plugins');
sealjs.assert(fs.readdirSync(plugins).map((name) => require(path.join(plugins, name))()).join() === '1,2');
sealjs.assert(fs.readdirSync(__dirname, { withFileTypes: true }).filter((entry) => entry.isDirectory()).length === 2);

function codeOf(run) {
  try {
    run();
  } catch (error) {
    return error.code;
  }
}
sealjs.assert(codeOf(() => fs.readFileSync(missing)) === 'ENOENT');
sealjs.assert(codeOf(() => fs.readFileSync(plugins)) === 'EISDIR');
sealjs.assert(codeOf(() => fs.readdirSync(page)) === 'ENOTDIR');
// The folder on the way does not exist.
sealjs.assert(fs.existsSync(`${__dirname}/none/../package.json`)); // expect: fails

// A file outside the package, and one in a folder that is not known.
sealjs.assert(fs.existsSync(path.join(__dirname, '../partial/main.js'))); // expect: may-fail
sealjs.assert(fs.existsSync('package.json')); // expect: may-fail

fs.readFile(page, 'utf8', (error, text) => {
  sealjs.assert(error === null && text.startsWith('Grüß'));
  fs.promises.readdir(plugins).then((names) => sealjs.assert(names.join() === 'a.js,b.js'));
  fs.promises.access(missing).catch((failure) => sealjs.assert(failure.code === 'ENOENT' && failure.path === missing));
});
