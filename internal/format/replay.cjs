const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');

const [file, ...entries] = [finding.file, ...finding.entries].map((name) => path.resolve(__dirname, name));
const Signal = 3; // the descriptor on which the program's process says that the error has happened

// Starts the program in a process of its own, which loads this file first.
function start() {
  const home = fs.mkdtempSync(path.join(require('node:os').tmpdir(), 'witness-'));
  const cwd = path.join(home, 'work');
  fs.mkdirSync(cwd);
  for (const [name, text] of Object.entries(witness.files ?? {})) {
    fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    fs.writeFileSync(path.join(cwd, name), text);
  }
  const main = client || finding.classic ? ['-e', `require(${JSON.stringify(__filename)}).load()`, '--', entries[0]] : entries;
  const { output } = require('node:child_process').spawnSync(process.execPath, [...process.execArgv, '-r', __filename, ...main, ...(witness.argv ?? [])], {
    cwd,
    env: { ...(finding.currentProcess ? process.env : { PATH: process.env.PATH, HOME: home }), ...witness.env },
    input: witness.stdin ?? '',
    stdio: ['pipe', 'inherit', 'inherit', 'pipe'],
    timeout: 60000,
  });
  fs.rmSync(home, { recursive: true, force: true });
  process.exitCode = output[Signal].length > 0 ? 1 : 0;
  console.error(`${process.exitCode ? 'Reproduced' : 'Not reproduced'}: ${file}:${finding.line}`);
}

exports.load = async () => {
  if (finding.classic) {
    for (const filename of entries) require('node:vm').runInThisContext(fs.readFileSync(filename, 'utf8'), { filename });
    return;
  }
  let lib;
  try {
    lib = require(entries[0]);
  } catch (error) {
    if (!/^ERR_REQUIRE_(ESM|ASYNC_MODULE)$/.test(error?.code)) throw error;
    lib = await import(pathToFileURL(entries[0]));
  }
  client(lib);
};

function giveValues(values) {
  const sealjs = {
    string: () => values.shift() ?? '',
    number: () => Number(values.shift() ?? 0),
    boolean: () => values.shift() ?? false,
    oneOf: (...choices) => choices[values.shift() ?? 0],
    assert() {},
    show() {},
  };
  Object.defineProperty(globalThis, 'sealjs', { value: sealjs, writable: true, configurable: true });
}

// Whatever address the server asks for, it gets a free port on the loopback, and then the requests.
function sendRequests(requests) {
  const http = require('node:http');
  const { listen } = http.Server.prototype;
  const send = (port, { method, url, headers, body }) => new Promise((resolve) => {
    const request = http.request({ host: '127.0.0.1', port, method, path: url, headers, agent: false, timeout: 2000 });
    request.on('response', (response) => console.error(`${method} ${url}: ${response.resume().statusCode}`));
    request.on('timeout', () => request.destroy()).on('error', () => {}).on('close', resolve).end(body);
  });
  let isFirst = true;
  http.Server.prototype.listen = function (...given) {
    if (isFirst) {
      this.once('listening', async () => {
        await new Promise(setImmediate);
        for (const request of requests) await send(this.address().port, request);
        setTimeout(process.exit, 100);
      });
    }
    isFirst = false;
    return listen.call(this, 0, '127.0.0.1', given.find((argument) => typeof argument === 'function'));
  };
}

// The program goes no further than the error.
function watchErrors() {
  const end = (description) => {
    fs.writeSync(2, `${description}\n`);
    fs.writeSync(Signal, '!');
    process.reallyExit(1);
  };
  // A failure of the system can come later, and from no line.
  let isRaised = finding.rule === 'type-error' || finding.rule === 'unhandled-rejection';
  process.on('uncaughtExceptionMonitor', (error) => isRaised && !finding.caught && end(require('node:util').inspect(error)));

  // Only the debugger sees an error that is caught.
  const session = new (require('node:inspector').Session)();
  const scripts = new Set();
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => [file, pathToFileURL(file).href].includes(params.url) && scripts.add(params.scriptId));
  session.on('Debugger.paused', ({ params }) => {
    const { scriptId, lineNumber } = params.callFrames[0].location;
    if (scripts.has(scriptId) && lineNumber + 1 === finding.line) {
      isRaised = true;
      if (finding.caught) end(params.data?.description);
    }
    session.post('Debugger.resume');
  });
  session.post('Debugger.enable');
  session.post('Debugger.setPauseOnExceptions', { state: 'all' });
}

if (require.main === module) {
  start();
} else {
  giveValues([...(witness.values ?? [])]);
  if (witness.requests) sendRequests(witness.requests);
  watchErrors();
}
